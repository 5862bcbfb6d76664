package io.nigh.formats.input.lines;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** FASTA: a line with {@code >}, an id and a description, then a sequence on any number of lines. */
public final class FastaSource implements Source {
    private final Text text;
    private @Nullable String line;

    public FastaSource(Text text) throws IOException {
        this.text = text;
        advance();
    }

    public static boolean matches(List<String> firstLines) {
        List<String> lines =
                firstLines.stream().filter(line -> !isComment(line)).toList();
        List<String> rest = lines.stream().filter(line -> !line.startsWith(">")).toList();
        return !rest.isEmpty()
                && lines.getFirst().startsWith(">")
                && isSequence(rest.getFirst().strip());
    }

    @Override
    public String description() {
        return "FASTA sequences";
    }

    @Override
    public Metric<?> metric() {
        return Metrics.levenshtein();
    }

    @Override
    public boolean suits(ObjectType type) {
        return type == ObjectType.TEXT;
    }

    @Override
    public @Nullable Row<Object> next() throws IOException {
        String title = line;
        if (title == null) {
            return null;
        }
        Location start = text.location();
        BadRowException fault = null;
        StringBuilder sequence = new StringBuilder();
        for (advance(); line != null && !line.startsWith(">"); advance()) {
            String letters = line.replace(" ", "");
            if (fault == null && !isSequence(letters)) {
                fault = new BadRowException(text.location(), Numbers.quote(line) + " is not a sequence of letters");
            }
            if (sequence.append(letters).length() > Limits.ROW_LENGTH) {
                throw Text.tooLong(start);
            }
        }
        String[] words = title.substring(1).strip().split("\\s+", 2);
        if (!title.startsWith(">") || words[0].isEmpty()) {
            throw new BadRowException(start, "a sequence must start with '>' and its id");
        }
        if (fault != null || sequence.isEmpty()) {
            throw fault != null ? fault : new BadRowException(start, "no sequence follows the id");
        }
        Map<String, Object> attributes = words.length > 1 ? Map.of("description", words[1]) : Map.of();
        return new Row<>(words[0], sequence.toString(), attributes, start);
    }

    private void advance() throws IOException {
        do {
            line = text.nextLine();
        } while (line != null && isComment(line));
    }

    /** FASTA itself has the semicolon, and BLAST takes the others too. */
    private static boolean isComment(String line) {
        return line.startsWith(";") || line.startsWith("#") || line.startsWith("!");
    }

    static boolean isSequence(String text) {
        return text.chars().allMatch(c -> (c < 128 && Character.isLetter(c)) || "*-.?".indexOf(c) >= 0);
    }
}
