package io.nigh.cli.options;

import io.nigh.Filter;
import io.nigh.IndexKind;
import io.nigh.Order;
import io.nigh.formats.export.ExportFormat;
import io.nigh.formats.input.InputFormat;
import io.nigh.formats.values.Numbers;
import io.nigh.linkage.Method;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options, so that commands see only typed ones. */
public final class Converters {
    private Converters() {}

    public static void registerWith(CommandLine parser) {
        register(parser, Integer.class, text -> (int) whole(text, Integer.MAX_VALUE));
        register(parser, Long.class, text -> whole(text, Long.MAX_VALUE));
        register(parser, Double.class, Numbers::toDouble);
        register(parser, Duration.class, Converters::duration);
        register(parser, Path.class, Converters::path);
        register(parser, Charset.class, Converters::charset);
        register(parser, Filter.class, Filter::parse);
        register(parser, Weights.class, Weights::parse);
        register(parser, IndexKind.class, IndexKind::parse);
        register(parser, Method.class, LinkageOptions::parseMethod);
        register(parser, Order.class, Order::parse);
        register(parser, InputFormat.class, InputFormat::parse);
        register(parser, ExportFormat.class, ExportFormat::parse);
        register(parser, OutputFormat.class, OutputFormat::parse);
    }

    private static <V> void register(CommandLine parser, Class<V> type, Function<String, V> converter) {
        parser.registerConverter(type, text -> {
            try {
                return converter.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        });
    }

    private static long whole(String text, long most) {
        try {
            long value = Long.parseLong(text);
            if (value >= 0 && value <= most) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            // It gets the same message as one that is out of range.
        }
        throw new IllegalArgumentException(Numbers.quote(text) + " is not a whole number from 0 to " + most);
    }

    private static Duration duration(String text) {
        Matcher parts = Pattern.compile("(\\d{1,9}(?:\\.\\d+)?) ?(ms|s|m|h|)").matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(Numbers.quote(text) + " is not a time such as 30, 500ms, 10m or 2h");
        }
        double nanos = Map.of("ms", 1e6, "m", 60e9, "h", 3600e9).getOrDefault(parts.group(2), 1e9);
        return Duration.ofNanos(Math.round(Double.parseDouble(parts.group(1)) * nanos));
    }

    private static Path path(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("the file name is empty");
        }
        return Path.of(text);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name.equalsIgnoreCase("latin-1") ? "latin1" : name);
        } catch (IllegalArgumentException unknown) {
            throw new IllegalArgumentException(
                    "unknown encoding " + Numbers.quote(name) + "; try utf-8, utf-16, windows-1252 or latin-1",
                    unknown);
        }
    }
}
