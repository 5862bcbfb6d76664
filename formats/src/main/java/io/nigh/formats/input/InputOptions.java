package io.nigh.formats.input;

import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.SavedColumns;
import io.nigh.formats.values.BitLayout;
import io.nigh.formats.values.BitSpelling;
import io.nigh.metric.Metric;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the user has said about an input. Whatever is left unsaid is detected. Each method returns a changed copy. */
public final class InputOptions {
    /** Nothing is said. */
    public static final InputOptions DETECT = new InputOptions();

    private @Nullable InputFormat format;
    private @Nullable Charset encoding;
    private @Nullable Character delimiter;
    private @Nullable Boolean header;
    private @Nullable Boolean decimalComma;
    private @Nullable String part;
    private @Nullable String key;
    private List<FieldSpec> fields = List.of();
    private SavedColumns saved = SavedColumns.NONE;
    private @Nullable BitSpelling bits;
    private @Nullable DateOrder dateOrder;
    private Map<String, BitLayout> savedBits = Map.of();
    private ReadSettings.Purpose purpose = ReadSettings.Purpose.OBJECTS;

    private @Nullable Metric<?> metric;
    private @Nullable Metric<?> existing;

    private InputOptions() {}

    /** Reads a delimiter as users type it: the character, {@code \t}, or a word such as {@code tab}. */
    public static char parseDelimiter(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "tab", "\\t" -> '\t';
            case "space", "whitespace" -> ' ';
            case "comma" -> ',';
            case "semicolon" -> ';';
            case "pipe" -> '|';
            default -> {
                if (text.length() != 1 || "\"\r\n".contains(text)) {
                    throw new IllegalArgumentException("a delimiter is tab, space, or one character other than a quote"
                            + " or a line break, not '" + text + "'");
                }
                yield text.charAt(0);
            }
        };
    }

    /** Names the format. */
    public InputOptions format(InputFormat format) {
        return with(copy -> copy.format = format);
    }

    /** Names the encoding of text that has no byte-order mark. */
    public InputOptions encoding(Charset encoding) {
        return with(copy -> copy.encoding = encoding);
    }

    /** Names what stands between columns. A space stands for any run of spaces and tabs. */
    public InputOptions delimiter(char delimiter) {
        return with(copy -> copy.delimiter = delimiter);
    }

    /** Says whether the first row is a header. */
    public InputOptions header(boolean header) {
        return with(copy -> copy.header = header);
    }

    /** Says whether a table's numbers have a decimal comma or a decimal point. */
    public InputOptions decimalComma(boolean comma) {
        return with(copy -> copy.decimalComma = comma);
    }

    /** Says how bit strings are spelt. */
    public InputOptions bits(BitSpelling spelling) {
        return with(copy -> copy.bits = spelling);
    }

    /** Says in which order dates have their day, month and year, where their column does not show it. */
    public InputOptions dateOrder(DateOrder order) {
        return with(copy -> copy.dateOrder = order);
    }

    /** Names a sheet, an HDF5 dataset, a tensor, a file of a zip, or the JSON member that holds the records. */
    public InputOptions part(String name) {
        return with(copy -> copy.part = name);
    }

    /** Names the metric. */
    public InputOptions metric(Metric<?> metric) {
        return with(copy -> copy.metric = metric);
    }

    /** Names the fields. Two or more make a record, and one alone makes plain objects of its metric. */
    public InputOptions fields(List<FieldSpec> fields) {
        return with(copy -> copy.fields = List.copyOf(fields));
    }

    /** Names the column of the keys. */
    public InputOptions key(String column) {
        return with(copy -> copy.key = column);
    }

    /** Reads objects for a database that exists, with the columns that {@link Input#properties} saved in it. */
    public InputOptions addingTo(Metric<?> metric, Map<String, String> properties) {
        return with(copy -> {
            copy.existing = metric;
            copy.saved = SavedColumns.restore(properties);
            copy.savedBits = BitLayout.restore(properties);
        });
    }

    /** Reads queries for a database. Unlike objects, they may leave out the key and some of the fields. */
    public InputOptions queriesFor(Metric<?> metric, Map<String, String> properties) {
        return addingTo(metric, properties).with(copy -> copy.purpose = ReadSettings.Purpose.QUERIES);
    }

    /** Reads keys and attributes for a database, through {@link Input#nextUpdate}. */
    public InputOptions updatesFor(Metric<?> metric, Map<String, String> properties) {
        return addingTo(metric, properties).with(copy -> copy.purpose = ReadSettings.Purpose.UPDATES);
    }

    InputOptions cells() {
        return with(copy -> copy.purpose = ReadSettings.Purpose.CELLS);
    }

    ReadSettings settings() {
        return new ReadSettings(
                format,
                encoding,
                delimiter,
                header,
                decimalComma,
                bits,
                dateOrder,
                part,
                key,
                fields,
                saved,
                savedBits,
                purpose,
                metric,
                existing);
    }

    private InputOptions with(Consumer<InputOptions> change) {
        InputOptions copy = new InputOptions();
        copy.format = format;
        copy.encoding = encoding;
        copy.delimiter = delimiter;
        copy.header = header;
        copy.decimalComma = decimalComma;
        copy.part = part;
        copy.key = key;
        copy.fields = fields;
        copy.saved = saved;
        copy.purpose = purpose;
        copy.bits = bits;
        copy.dateOrder = dateOrder;
        copy.savedBits = savedBits;
        copy.metric = metric;
        copy.existing = existing;
        change.accept(copy);
        return copy;
    }
}
