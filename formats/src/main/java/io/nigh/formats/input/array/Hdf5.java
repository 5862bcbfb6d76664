package io.nigh.formats.input.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.nigh.formats.input.InputException;
import io.nigh.formats.input.Location;
import io.nigh.formats.input.Row;
import io.nigh.formats.input.source.InputBytes;
import io.nigh.formats.input.source.LibraryGuard;
import io.nigh.formats.input.source.Phrases;
import io.nigh.formats.input.source.ReadSettings;
import io.nigh.formats.input.source.Source;
import io.nigh.formats.values.Limits;
import io.nigh.formats.values.Numbers;
import io.nigh.metric.Metric;
import io.nigh.metric.Metrics;
import io.nigh.metric.ObjectType;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A dataset of an HDF5 file, through jHDF. ann-benchmarks has its objects in {@code train}, its queries in {@code
 * test}, and its metric in the attribute {@code distance}.
 */
public final class Hdf5 {
    static final String FORMAT = "HDF5";

    private static final int DEEPEST_GROUP = 4;

    private final InputBytes input;
    private final Path path;
    private final HdfFile file;
    private final Map<String, Dataset> datasets = new TreeMap<>();

    private Hdf5(InputBytes input, Path path) {
        this.input = input;
        this.path = path;
        this.file = new HdfFile(path);
        input.own(LibraryGuard.closing(file::close));
        collect(file, "", 0);
    }

    public static Source open(InputBytes input, ReadSettings options) throws IOException {
        Path path = input.file();
        return LibraryGuard.read(input.name(), FORMAT, () -> new Hdf5(input, path).source(options));
    }

    /** Links are passed over, since they may lead out of the file. */
    private void collect(Group group, String prefix, int depth) {
        for (Node node : group) {
            if (!node.isLink() && node instanceof Dataset dataset) {
                datasets.put(prefix + node.getName(), dataset);
            } else if (!node.isLink() && node instanceof Group inner && depth < DEEPEST_GROUP) {
                collect(inner, prefix + node.getName() + "/", depth + 1);
            }
        }
    }

    private Source source(ReadSettings options) throws IOException {
        String usual = options.queries() ? "test" : "train";
        String name = options.part() != null
                ? options.part().replaceFirst("^/", "")
                : datasets.size() == 1 ? datasets.keySet().iterator().next() : usual;
        Dataset dataset = datasets.get(name);
        if (dataset == null) {
            throw new InputException(
                    input.name(),
                    datasets.isEmpty()
                            ? "it holds no dataset"
                            : "it has no dataset " + Numbers.quote(name) + "; choose one of "
                                    + Phrases.list(datasets.keySet()) + " with --part NAME");
        }
        String title = "HDF5 dataset " + Numbers.quote(name);
        ElementType element = element(dataset);
        Dataset sizes = datasets.get("size_" + name);
        if (sizes != null && attribute("type").equals("sparse")) {
            return new Sets(input.name(), title, element, bytes(dataset), element(sizes), bytes(sizes));
        }
        Metric<?> metric = metric(element, options);
        ReadSettings settled = options.wanted() == null ? options.withMetric(metric) : options;
        if (attribute("distance").matches("hamming|jaccard") && options.bits() == null && element.size() == 1) {
            // These files hold a bit to the byte, unless the bytes show otherwise.
            boolean bits = element.isZerosAndOnes(bytes(dataset).readNBytes(InputBytes.BUFFER));
            element = bits ? new ElementType(ElementType.Kind.BOOL, 1, element.order()) : element;
        }
        long[] shape = Arrays.stream(dataset.getDimensions()).asLongStream().toArray();
        return new ArraySource(input.name(), title, element, shape, bytes(dataset), metric, settled);
    }

    private Metric<?> metric(ElementType element, ReadSettings options) {
        String distance = attribute("distance").toLowerCase(Locale.ROOT);
        try {
            return switch (distance) {
                case "", "euclidean" -> element.metric();
                case "angular", "normalized" -> Metrics.cosine();
                case "jaccard" -> Metrics.tanimoto();

                case "ip", "inner_product", "dot_product" -> Metrics.dot();
                case "manhattan" -> Metrics.l1();
                default -> Metrics.parse(distance);
            };
        } catch (IllegalArgumentException unknown) {
            if (options.wanted() != null) {
                return element.metric();
            }
            throw new InputException(
                    input.name(),
                    "its distance " + Numbers.quote(distance) + " is unknown; name one with --metric",
                    unknown);
        }
    }

    private String attribute(String name) {
        Attribute attribute = file.getAttribute(name);
        return attribute != null && attribute.getData() instanceof String text ? text : "";
    }

    private ElementType element(Dataset dataset) {
        DataType type = dataset.getDataType();
        int size = type.getSize();
        ElementType element = switch (type) {
            case FloatingPoint real
            when size != 2 || real.getExponentSize() == 5 ->
                new ElementType(ElementType.Kind.FLOAT, size, real.getByteOrder());
            case FixedPoint whole
            when whole.getBitPrecision() == 8 * size ->
                new ElementType(
                        whole.isSigned() ? ElementType.Kind.INT : ElementType.Kind.UINT, size, whole.getByteOrder());
            case EnumDataType choice
            when "TRUE".equals(choice.getEnumMapping().get(1)) ->
                new ElementType(ElementType.Kind.BOOL, size, ByteOrder.LITTLE_ENDIAN);
            default -> null;
        };
        if (element == null || !ElementType.exists(element.kind(), size)) {
            throw new InputException(
                    input.name(), "the dataset " + Numbers.quote(dataset.getName()) + " does not hold plain numbers");
        }
        return element;
    }

    private InputStream bytes(Dataset dataset) throws IOException {
        if (dataset instanceof ChunkedDataset chunked) {
            return new Hdf5Bytes.Chunked(input.name(), chunked);
        }
        if (dataset instanceof ContiguousDataset contiguous) {
            long address = contiguous.getDataAddress();
            if (address < 0 && dataset.getSize() > 0) {
                throw new InputException(input.name(), "nothing was written to " + Numbers.quote(dataset.getName()));
            }
            return new Hdf5Bytes.Contiguous(input, path, file.getUserBlockSize() + address, dataset.getSizeInBytes());
        }
        ByteBuffer compact = ((DatasetBase) dataset).getDataBuffer();
        byte[] bytes = new byte[compact.remaining()];
        compact.get(bytes);
        return new ByteArrayInputStream(bytes);
    }

    /** ann-benchmarks keeps sets as one long list of members, beside a list of their sizes. */
    private static final class Sets implements Source {
        private final String name;
        private final String title;
        private final ElementType member;
        private final InputStream members;
        private final ElementType size;
        private final InputStream sizes;
        private long rows;

        Sets(String name, String title, ElementType member, InputStream members, ElementType size, InputStream sizes) {
            this.name = name;
            this.title = title;
            this.member = member;
            this.members = new BufferedInputStream(members);
            this.size = size;
            this.sizes = new BufferedInputStream(sizes);
        }

        @Override
        public String description() {
            return title + " of sets";
        }

        @Override
        public Metric<?> metric() {
            return Metrics.jaccard();
        }

        @Override
        public boolean suits(ObjectType type) {
            return type == ObjectType.TOKENS;
        }

        @Override
        public @Nullable Row<Object> next() throws IOException {
            byte[] count = sizes.readNBytes(size.size());
            if (count.length < size.size()) {
                ArraySource.requireEnd(members, name);
                return null;
            }
            Location location = Location.row(name, ++rows);
            double length = size.next(ByteBuffer.wrap(count).order(size.order()));
            if (!(length >= 0 && length <= Limits.ROW_VALUES)) {
                throw new InputException(
                        location, "its size is outside the limit of " + Limits.ROW_VALUES + " members");
            }
            int needed = member.size() * (int) length;
            ByteBuffer bytes = ByteBuffer.wrap(members.readNBytes(needed));
            if (bytes.remaining() < needed) {
                throw ArraySource.truncated(location);
            }
            List<Double> set = new ArrayList<>();
            while (bytes.order(member.order()).hasRemaining()) {
                set.add(member.next(bytes));
            }
            return new Row<>(null, set, Map.of(), location);
        }
    }
}
