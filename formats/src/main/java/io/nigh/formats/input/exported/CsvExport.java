package io.nigh.formats.input.exported;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.csv.CsvFeed;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.values.CsvTypes;
import io.nigh.formats.values.SafeCsv;
import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A CSV export: the key, the object or its fields, the attributes, and a last column of {@link CsvTypes}. */
public final class CsvExport extends ExportSource {
    private static final Pattern START = Pattern.compile("(?:key|\"key\")([,;\t])");

    private final RowFeed rows;
    private final List<String> names;
    private final List<String> fields;
    private final int firstAttribute;

    private CsvExport(String file, RowFeed rows, List<String> names, List<String> fields, ReadSettings options) {
        super(
                file,
                "CSV",
                metricName(names),
                fields.isEmpty() && !names.get(1).equals("value") ? names.get(1) : null,
                options);
        this.rows = rows;
        this.names = names;
        this.fields = fields;
        this.firstAttribute = 1 + Math.max(1, fields.size());
        if (firstAttribute >= names.size()
                || !names.subList(1, 1 + fields.size()).equals(fields)) {
            throw new InputException(file, "it is an export, but the columns of its fields were moved or taken out");
        }
        requireFields(fields.isEmpty() ? null : fields, names.subList(firstAttribute, names.size() - 1));
    }

    public static boolean matches(Text text) throws IOException {
        if (!START.matcher(text.sample()).lookingAt() || !text.sample().contains(CsvTypes.MARK)) {
            return false;
        }
        List<String> names = texts(feed(text, new StringReader(text.sample())).next());
        return names.size() > 2 && names.getLast().startsWith(CsvTypes.MARK);
    }

    public static Source open(Text text, ReadSettings options) throws IOException {
        RowFeed rows = feed(text, text);
        List<String> names = texts(rows.next());
        List<String> fields;
        try {
            fields = Metrics.parse(metricName(names)).fields().stream()
                    .map(Field::name)
                    .toList();
        } catch (IllegalArgumentException unknown) {
            fields = List.of();
        }
        return new CsvExport(text.name(), rows, names, fields, options);
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        Cells row = rows.next();
        while (row != null && row.width() <= 1 && row.text(0).isBlank()) {
            row = rows.next();
        }
        if (row == null) {
            return null;
        }
        List<String> cells = texts(row);
        if (cells.size() != names.size()) {
            throw new BadRowException(
                    row.location(), "it has " + cells.size() + " cells where the header has " + names.size());
        }
        Map<String, Object> record = new LinkedHashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            record.put(fields.get(i), cells.get(1 + i));
        }
        try {
            int end = names.size() - 1;
            Map<String, Object> attributes = CsvTypes.restore(
                    names.subList(firstAttribute, end), cells.subList(firstAttribute, end), cells.getLast());
            return row(
                    cells.getFirst(),
                    fields.isEmpty() ? cells.get(1) : record,
                    attributes,
                    CsvTypes.readings(cells.getLast()),
                    row.location());
        } catch (IllegalArgumentException e) {
            throw new BadRowException(row.location(), String.valueOf(e.getMessage()));
        }
    }

    private static RowFeed feed(Text text, Reader reader) {
        Matcher start = START.matcher(text.sample());
        char delimiter = start.lookingAt() ? start.group(1).charAt(0) : ',';
        return new CsvFeed(reader, text.name(), delimiter, CsvFeed.Style.EXACT, 0);
    }

    private static String metricName(List<String> names) {
        return names.getLast().substring(CsvTypes.MARK.length());
    }

    private static List<String> texts(@Nullable Cells row) {
        return row == null
                ? List.of()
                : IntStream.range(0, row.values().size())
                        .mapToObj(i -> SafeCsv.unguard(row.text(i)))
                        .toList();
    }
}
