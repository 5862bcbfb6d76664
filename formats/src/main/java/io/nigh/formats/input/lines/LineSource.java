package io.nigh.formats.input.lines;

import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One object to a line, spelt as a query argument is. */
public final class LineSource implements Source {
    private final Text text;
    private final boolean header;

    public LineSource(Text text, ReadSettings options) throws IOException {
        this.text = text;
        this.header = Boolean.TRUE.equals(options.header()) && text.nextLine() != null;
    }

    @Override
    public String description() {
        return header ? "lines of text below a header" : "lines of text";
    }

    @Override
    public Metric<?> metric() {

        return Metrics.levenshtein();
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        String line = text.nextLine();
        return line == null ? null : new Row<>(null, line, Map.of(), text.location());
    }
}
