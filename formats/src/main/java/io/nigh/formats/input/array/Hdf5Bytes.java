package io.nigh.formats.input.array;

import io.jhdf.api.dataset.ChunkedDataset;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.source.BlockStream;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.LibraryGuard;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The elements of an HDF5 dataset as a stream in row-major order. jHDF itself hands over whole datasets. */
final class Hdf5Bytes {
    private Hdf5Bytes() {}

    /** A dataset that lies in one piece. */
    static final class Contiguous extends BlockStream {
        private final RandomAccessFile file;
        private final byte[] block = new byte[InputBytes.BUFFER];
        private long left;

        Contiguous(InputBytes input, Path path, long start, long length) throws IOException {
            file = input.own(new RandomAccessFile(path.toFile(), "r"));
            file.seek(Math.max(start, 0));
            left = length;
        }

        @Override
        protected @Nullable ByteBuffer nextBlock() throws IOException {
            int count = left <= 0 ? -1 : file.read(block, 0, (int) Math.min(left, block.length));
            left -= count;
            return count < 0 ? null : ByteBuffer.wrap(block, 0, count);
        }
    }

    /** A dataset in tiles, read one band of them at a time. */
    static final class Chunked extends BlockStream {
        private final String name;
        private final ChunkedDataset dataset;
        private final int[] shape;
        private final int[] tile;
        private final int size;
        private int row;

        Chunked(String name, ChunkedDataset dataset) {
            this.name = name;
            this.dataset = dataset;
            this.shape = dataset.getDimensions();
            this.tile = dataset.getChunkDimensions();
            this.size = dataset.getDataType().getSize();
        }

        @Override
        protected @Nullable ByteBuffer nextBlock() {
            return row >= shape[0] ? null : LibraryGuard.read(Location.row(name, row + 1L), Hdf5.FORMAT, this::band);
        }

        private ByteBuffer band() throws IOException {
            int[] extent = shape.clone();
            extent[0] = Math.min(tile[0], shape[0] - row);
            LibraryGuard.requireRoom(name, "a band of its chunks", bytes(extent) + bytes(tile));
            if (Arrays.stream(tile).anyMatch(side -> side < 1)) {
                throw new IOException("its chunks have no size");
            }
            byte[] band = new byte[(int) bytes(extent)];
            int[] corner = new int[shape.length];
            do {
                int[] address = corner.clone();
                address[0] = row;
                copy(dataset.getDecompressedChunk(address), 0, band, 0, 0, corner, extent);
            } while (advance(corner));
            row += extent[0];
            return ByteBuffer.wrap(band);
        }

        /** Copies the part of a tile that lies inside the band, an axis at a time. */
        private void copy(byte[] chunk, int from, byte[] band, int to, int axis, int[] corner, int[] extent) {
            int count = Math.min(tile[axis], extent[axis] - corner[axis]);
            int source = from * tile[axis];
            int target = to * extent[axis] + corner[axis];
            if (axis == shape.length - 1) {
                System.arraycopy(chunk, source * size, band, target * size, count * size);
                return;
            }
            for (int i = 0; i < count; i++) {
                copy(chunk, source + i, band, target + i, axis + 1, corner, extent);
            }
        }

        /** Moves to the next tile of the band, or returns false after the last. */
        private boolean advance(int[] corner) {
            for (int axis = shape.length - 1; axis > 0; axis--) {
                corner[axis] += tile[axis];
                if (corner[axis] < shape[axis]) {
                    return true;
                }
                corner[axis] = 0;
            }
            return false;
        }

        private double bytes(int[] sides) {
            return Arrays.stream(sides).asDoubleStream().reduce(size, (a, b) -> a * b);
        }
    }
}
