package io.nigh.cli.options;

import io.nigh.cli.terminal.Console;
import io.nigh.formats.input.DateOrder;
import io.nigh.formats.input.FieldSpec;
import io.nigh.formats.input.Input;
import io.nigh.formats.input.InputOptions;
import io.nigh.formats.values.BitSpelling;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to make objects or queries of what a file holds, beyond what is detected. */
public final class ReadOptions extends FileOptions {
    @Option(
            names = "--field",
            paramLabel = "NAME:METRIC[:COLUMNS]",
            description = "A field to search by; once for each. COLUMNS is a comma list or first..last, by name or"
                    + " number, and defaults to NAME. Other columns become attributes.")
    List<String> fields = new ArrayList<>();

    @Option(
            names = "--key",
            paramLabel = "COLUMN",
            description = "The column of keys. Without it they are the format's own ids, or running numbers.")
    @Nullable
    public String key;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark of its numbers: point or comma.")
    @Nullable
    String decimal;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description =
                    "The order in dates such as 04/03/2021, where their column does not show it: ${COMPLETION-CANDIDATES}.")
    @Nullable
    DateOrder dateOrder;

    @Option(
            names = "--bits",
            paramLabel = "SPELLING",
            description = "How bit strings are spelt, where their column does not show it: ${COMPLETION-CANDIDATES}.")
    public @Nullable BitSpelling bits;

    @Override
    public InputOptions options() {
        InputOptions options = super.options();
        options = key == null ? options : options.key(key);
        options = fields.isEmpty()
                ? options
                : options.fields(fields.stream().map(FieldSpec::parse).toList());
        options = decimal == null ? options : options.decimalComma(isComma(decimal));
        options = dateOrder == null ? options : options.dateOrder(dateOrder);
        options = bits == null ? options : options.bits(bits);
        return options;
    }

    private static boolean isComma(String mark) {
        return switch (mark) {
            case "comma", "," -> true;
            case "point", "." -> false;
            default -> throw new IllegalArgumentException("--decimal is point or comma, not '" + mark + "'");
        };
    }

    /** Opens a file, or standard input for {@code -}. */
    public static Input open(Console console, Path file, InputOptions options) {
        return isStandardInput(file) ? Input.open(console.in(), name(file), options) : Input.open(file, options);
    }

    public static boolean isStandardInput(Path file) {
        return file.toString().equals("-");
    }

    public static String name(Path file) {
        return isStandardInput(file) ? "standard input" : file.toString();
    }
}
