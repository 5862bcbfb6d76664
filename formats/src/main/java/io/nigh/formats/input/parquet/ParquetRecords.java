package io.nigh.formats.input.parquet;

import dev.hardwood.InputFile;
import dev.hardwood.metadata.ColumnChunk;
import dev.hardwood.metadata.RowGroup;
import dev.hardwood.reader.ColumnReaders;
import dev.hardwood.reader.ParquetFileReader;
import dev.hardwood.schema.ColumnProjection;
import dev.hardwood.schema.SchemaNode;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.LibraryGuard;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.input.table.Cells;
import io.nigh.formats.input.table.GuardedFeed;
import io.nigh.formats.input.table.RecordTable;
import io.nigh.formats.input.table.RowFeed;
import io.nigh.formats.input.table.TableSource;
import io.nigh.formats.values.Limits;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file, through Hardwood, as maps of plain values. They are put together from its column readers,
 * because its row reader sizes a batch by rows alone, and a batch of embeddings then takes gigabytes.
 */
public final class ParquetRecords implements RowFeed {
    private static final String FORMAT = "Parquet";
    private static final int BATCH_VALUES = 1 << 16;

    /** Hardwood's notices would reach standard error. A logger keeps its level only while it is referred to. */
    private static final Logger HARDWOOD = Logger.getLogger("dev.hardwood");

    private final String file;
    private final SchemaNode.GroupNode schema;
    private final long total;
    private final ColumnReaders batches;
    private final ParquetColumn[] columns;
    private long count;
    private int leftInBatch;

    private ParquetRecords(InputBytes input, Path path) throws IOException {
        file = input.name();
        ParquetFileReader parquet = ParquetFileReader.open(InputFile.of(path));
        input.own(LibraryGuard.closing(parquet::close));
        ParquetPages.check(file, path, parquet.getFileMetaData().rowGroups());
        schema = parquet.getFileSchema().getRootNode();
        // Some writers leave the count for the whole file at 0.
        total = parquet.getFileMetaData().rowGroups().stream()
                .mapToLong(RowGroup::numRows)
                .sum();
        double widest = 1;
        for (RowGroup group : parquet.getFileMetaData().rowGroups()) {
            double values = 0;
            for (ColumnChunk chunk : group.columns()) {
                values += (double)
                        Math.max(chunk.metaData().numValues(), chunk.metaData().totalUncompressedSize() / 8);
            }
            widest = Math.max(widest, values / (double) Math.max(1, group.numRows()));
        }
        if (widest > Limits.ROW_LENGTH) {
            throw new InputException(file, "its rows pass the limit of " + Limits.ROW_VALUES + " values");
        }
        batches = parquet.buildColumnReaders(ColumnProjection.all())
                .batchSize((int) Math.max(1, BATCH_VALUES / widest))
                .build();
        input.own(LibraryGuard.closing(batches::close));
        columns = new ParquetColumn[batches.getColumnCount()];
    }

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        HARDWOOD.setLevel(Level.OFF);
        Path path = input.file();
        ParquetRecords records = LibraryGuard.read(input.name(), FORMAT, () -> new ParquetRecords(input, path));
        return TableSource.of(
                new RecordTable(
                        input.name(),
                        FORMAT,
                        new GuardedFeed(input.name(), FORMAT, records),
                        records::progress,
                        options),
                options);
    }

    @Override
    public @Nullable Cells next() throws IOException {
        while (leftInBatch == 0) {
            if (!nextBatch()) {
                return null;
            }
        }
        Location location = Location.row(file, ++count);
        return Cells.single(value(schema, batches.getRecordCount() - leftInBatch--, location), location);
    }

    private boolean nextBatch() throws IOException {
        if (!batches.nextBatch()) {
            if (count != total) {
                throw new IOException("its footer promises " + total + " rows");
            }
            return false;
        }
        leftInBatch = batches.getRecordCount();
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new ParquetColumn(batches.getColumnReader(i));
        }
        return true;
    }

    private double progress() {
        return (double) count / (double) Math.max(1, total);
    }

    /** A list of structs comes as a struct of lists, and so a map as the lists {@code key} and {@code value}. */
    private @Nullable Object value(SchemaNode node, int row, Location location) {
        return switch (node) {
            case SchemaNode.PrimitiveNode leaf -> columns[leaf.columnIndex()].value(row, location);
            case SchemaNode.GroupNode list when list.isList() -> value(list.getListElement(), row, location);
            case SchemaNode.GroupNode map
            when map.isMap() -> value(map.children().getFirst(), row, location);
            case SchemaNode.GroupNode struct -> {
                Map<String, @Nullable Object> members = new LinkedHashMap<>();
                struct.children().forEach(member -> members.put(member.name(), value(member, row, location)));
                yield members;
            }
        };
    }
}
