package io.nigh.python;

import io.nigh.linkage.Duplicates;
import io.nigh.linkage.Links;
import io.nigh.linkage.Table;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** De-duplication and linkage of data frames. */
public final class LinkageBridge {
    private LinkageBridge() {}

    /** Takes a list of the columns' names, and then a list of cells for each row. */
    public static Table table(Supplier<ByteBuffer> rows) {
        Decoder in = new Decoder(rows);
        List<String> names = in.hasNext() ? texts(in) : List.of();
        Table.Builder table = Table.builder();
        while (in.hasNext()) {
            table.add(texts(in));
        }
        return table.build(names);
    }

    /** Groups a table's rows. */
    public static Duplicates dedupe(Table table, byte[] options) {
        return new Options(options).linkage().dedupe(table);
    }

    /** Gives the two rows' numbers and the score of each link. */
    public static Links link(Table left, Table right, byte[] options, Consumer<byte[]> rows) {
        Links links = new Options(options).linkage().link(left, right);
        Encoder out = new Encoder(rows);
        links.all().forEach(link -> out.row(link.left(), link.right(), link.score()));
        out.flush();
        return links;
    }

    private static List<String> texts(Decoder in) {
        return ((List<?>) in.next()).stream().map(String.class::cast).toList();
    }
}
