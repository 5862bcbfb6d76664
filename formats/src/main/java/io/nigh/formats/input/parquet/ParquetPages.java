package io.nigh.formats.input.parquet;

import dev.hardwood.internal.metadata.PageHeader;
import dev.hardwood.internal.thrift.PageHeaderReader;
import dev.hardwood.internal.thrift.ThriftCompactReader;
import dev.hardwood.metadata.ColumnChunk;
import dev.hardwood.metadata.ColumnMetaData;
import dev.hardwood.metadata.CompressionCodec;
import dev.hardwood.metadata.RowGroup;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.source.ForeignFormats;
import io.nigh.formats.values.Numbers;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;

/**
 * Walks the headers of a file's pages before Hardwood reads them. A page that runs past its column's end has it spin
 * on threads that nothing can stop.
 */
final class ParquetPages {
    private static final String REWRITE = ForeignFormats.byPyarrow("p.read_table('FILE')");

    private ParquetPages() {}

    static void check(String name, Path path, List<RowGroup> groups) throws IOException {
        try (FileChannel channel = FileChannel.open(path);
                Arena arena = Arena.ofConfined()) {
            MemorySegment file = channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
            for (RowGroup group : groups) {
                for (ColumnChunk chunk : group.columns()) {
                    check(name, file, chunk.metaData());
                }
            }
        }
    }

    private static void check(String name, MemorySegment file, ColumnMetaData column) throws IOException {
        if (column.codec() == CompressionCodec.BROTLI || column.codec() == CompressionCodec.LZO) {
            throw new InputException(
                    name,
                    "it is Parquet compressed with "
                            + (column.codec() == CompressionCodec.LZO
                                    ? "LZO; save it with Snappy or Zstandard"
                                    : "Brotli" + REWRITE));
        }
        Long dictionary = column.dictionaryPageOffset();
        long at = dictionary != null && dictionary > 0 ? dictionary : column.dataPageOffset();
        long end = at + column.totalCompressedSize();
        for (long values = 0; values < column.numValues(); ) {
            ThriftCompactReader in =
                    new ThriftCompactReader(file.asSlice(at, Math.min(file.byteSize() - at, Integer.MAX_VALUE - 8))
                            .asByteBuffer()
                            .order(ByteOrder.LITTLE_ENDIAN));
            PageHeader page = PageHeaderReader.read(in);
            at += (long) in.getBytesRead() + page.compressedPageSize();
            if (page.compressedPageSize() < 0 || at > end) {
                throw new InputException(
                        name,
                        "a page of the column "
                                + Numbers.quote(column.pathInSchema().toString())
                                + " runs past the column's end, through damage or a fault of early Parquet writers"
                                + REWRITE);
            }
            values += page.dataPageHeader() != null
                    ? page.dataPageHeader().numValues()
                    : page.dataPageHeaderV2() != null ? page.dataPageHeaderV2().numValues() : 0;
        }
    }
}
