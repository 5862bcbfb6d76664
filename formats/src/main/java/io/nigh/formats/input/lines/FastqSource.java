package io.nigh.formats.input.lines;

import io.nigh.formats.input.BadRowException;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.source.Text;
import io.nigh.formats.values.Limits;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** FASTQ: a line with {@code @} and an id, a sequence, a line with {@code +}, and a quality for each letter. */
public final class FastqSource implements Source {
    private final Text text;

    public FastqSource(Text text) {
        this.text = text;
    }

    public static boolean matches(List<String> lines) {
        long wrapped = lines.stream()
                .skip(1)
                .takeWhile(line -> FastaSource.isSequence(line.strip()))
                .count();
        return lines.getFirst().startsWith("@")
                && wrapped > 0
                && wrapped + 2 < lines.size()
                && lines.get((int) wrapped + 1).startsWith("+");
    }

    @Override
    public String description() {
        return "FASTQ reads";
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
        String title = text.nextLine();
        if (title == null) {
            return null;
        }
        Location start = text.location();
        // Qualities may start with @ or +, so once a read is out of step the next cannot be found.
        if (!title.startsWith("@")) {
            throw new InputException(start, "a read must start with '@' and its id");
        }
        StringBuilder sequence = new StringBuilder();
        for (String line = line(start); !line.startsWith("+"); line = line(start)) {
            if (sequence.append(line).length() > Limits.ROW_LENGTH) {
                throw Text.tooLong(start);
            }
        }
        StringBuilder quality = new StringBuilder();
        while (quality.length() < sequence.length()) {
            quality.append(line(start));
        }
        if (quality.length() != sequence.length()) {
            throw new InputException(
                    start,
                    "the read has " + Phrases.count(sequence.length(), "letter") + ", and another number of qualities");
        }
        String[] words = title.substring(1).strip().split("\\s+", 2);
        if (words[0].isEmpty() || sequence.isEmpty() || !FastaSource.isSequence(sequence.toString())) {
            throw new BadRowException(start, "a read needs an id and a sequence of letters");
        }
        Map<String, Object> attributes = new LinkedHashMap<>();
        if (words.length > 1) {
            attributes.put("description", words[1]);
        }
        attributes.put("quality", quality.toString());
        return new Row<>(words[0], sequence.toString(), attributes, start);
    }

    private String line(Location start) throws IOException {
        String line = text.nextLine();
        if (line == null) {
            throw new InputException(start, "the file is truncated in the middle of a read; copy it again");
        }
        return line;
    }
}
