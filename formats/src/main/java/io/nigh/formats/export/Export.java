package io.nigh.formats.export;

import com.fasterxml.jackson.core.JsonGenerator;
import io.nigh.Entry;
import io.nigh.View;
import io.nigh.formats.values.CsvTypes;
import io.nigh.formats.values.Json;
import io.nigh.formats.values.Reports;
import io.nigh.formats.values.SafeCsv;
import io.nigh.formats.values.Values;
import io.nigh.metric.Field;
import io.nigh.metric.Metric;
import io.nigh.metric.ObjectType;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes entries to a stream, which it flushes and leaves open. */
public final class Export {
    /** A metric's name stands on every line, so that any part of an export is one too, unless it is longer than this. */
    private static final int LONGEST_REPEATED_NAME = 1000;

    private Export() {}

    /**
     * Writes some or all of a snapshot's entries, and returns what the user should be told.
     *
     * @param count how many there are, which only an array needs to know
     * @throws IllegalArgumentException before it writes anything, if the format cannot hold such objects
     */
    public static <T> List<String> write(
            View<T> view, Stream<Entry<T>> entries, long count, ExportFormat format, OutputStream out)
            throws IOException {
        Metric<T> metric = view.metric();
        if (metric.type() == ObjectType.CUSTOM
                || metric.fields().stream().anyMatch(field -> field.metric().type() == ObjectType.CUSTOM)) {
            throw new IllegalArgumentException(
                    "objects of the metric " + metric.name() + " can only be written by the program that defines it");
        }
        if (format == ExportFormat.NPY) {
            return NpyExport.write(metric, entries.iterator(), count, out);
        }
        Writer text = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), 1 << 16);
        if (format == ExportFormat.CSV) {
            csv(Values.of(view), List.copyOf(view.attributeNames()), entries.iterator(), text);
        } else {
            jsonLines(Values.of(view), entries.iterator(), text);
        }
        text.flush();
        return List.of();
    }

    private static <T> void jsonLines(Values<T> values, Iterator<Entry<T>> entries, Writer text) throws IOException {
        String metric = values.metric().name();
        try (JsonGenerator out = Json.generator(text)) {
            for (boolean first = true; entries.hasNext(); first = false) {
                Entry<T> entry = entries.next();
                Map<String, Object> json = Reports.entry(entry, true);
                Map<String, String> readings = entry.readings();
                if (!readings.isEmpty()) {
                    json.put("readings", readings);
                }
                if (first || metric.length() <= LONGEST_REPEATED_NAME) {
                    json.put("metric", metric);
                }
                values.field().ifPresent(field -> json.put("field", field));
                Json.write(out, json);
                out.writeRaw('\n');
            }
        }
    }

    private static <T> void csv(Values<T> values, List<String> attributes, Iterator<Entry<T>> entries, Writer text)
            throws IOException {
        List<String> fields = values.metric().fields().stream().map(Field::name).toList();
        List<String> header = new ArrayList<>(List.of("key"));
        header.addAll(fields.isEmpty() ? List.of(values.field().orElse("value")) : fields);
        header.addAll(attributes);
        header.add(CsvTypes.MARK + values.metric().name());
        SafeCsv out = new SafeCsv(text);
        out.row(header);
        while (entries.hasNext()) {
            Entry<T> entry = entries.next();
            List<@Nullable Object> cells = new ArrayList<>(header.size());
            cells.add(entry.key());
            if (entry.value() instanceof Map<?, ?> record) {
                fields.forEach(field -> cells.add(record.get(field)));
            } else {
                cells.add(entry.value());
            }
            Map<String, Object> own = entry.attributes();
            attributes.forEach(
                    name -> cells.add(own.get(name) instanceof List<?> list ? Json.text(list) : own.get(name)));
            cells.add(CsvTypes.of(attributes, own, entry.readings()));
            out.row(cells);
        }
    }
}
