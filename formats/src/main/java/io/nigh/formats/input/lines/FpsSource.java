package io.nigh.formats.input.lines;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.input.table.Columns;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** FPS fingerprints: header lines that start with #, then hex digits, a tab and an id on each line. */
public final class FpsSource implements Source {
    private static final String BITS = "#num_bits=";
    private static final int MOST_CELLS = 1000;

    private final Text text;
    private int bits;
    private @Nullable String first;

    public FpsSource(Text text) throws IOException {
        this.text = text;
        for (first = text.nextLine(); first != null && first.startsWith("#"); first = text.nextLine()) {
            if (first.startsWith(BITS)) {
                String count = first.substring(BITS.length()).strip();
                if (!count.matches("[1-9]\\d{0,6}")) {
                    throw new InputException(text.location(), Numbers.quote(count) + " is no number of bits");
                }
                bits = Integer.parseInt(count);
            }
        }
    }

    @Override
    public String description() {
        return "FPS fingerprints" + (bits == 0 ? "" : " of " + bits + " bits");
    }

    @Override
    public Metric<?> metric() {
        return Metrics.tanimoto();
    }

    @Override
    public boolean suits(ObjectType type) {
        return type == ObjectType.BITS;
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        String line = first != null ? first : text.nextLine();
        first = null;
        while (line != null && line.startsWith("#")) {
            line = text.nextLine();
        }
        if (line == null) {
            return null;
        }
        String[] cells = line.indexOf('\t') >= 0 ? line.split("\t", MOST_CELLS) : line.split(" +", 2);
        String hex = cells[0].strip();
        int digits = (bits + 7) / 8 * 2;
        if (bits > 0 && hex.length() != digits) {
            throw new BadRowException(
                    text.location(), bits + " bits take " + digits + " hex digits, but it has " + hex.length());
        }
        if (cells.length < 2 || cells[1].isBlank()) {
            throw new BadRowException(text.location(), "no id follows the fingerprint");
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        for (int i = 2; i < cells.length; i++) {
            attributes.put(Columns.unnamed(i), cells[i]);
        }
        return new Row<>(cells[1].strip(), hex, attributes, text.location());
    }

    @Override
    public boolean spellsBitsInHex() {
        return true;
    }
}
