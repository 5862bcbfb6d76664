package io.nigh.engine.commit;

import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.error.NighException;
import io.nigh.error.NighException.Reason;
import io.nigh.index.IndexFactory;
import io.nigh.metric.space.Space;
import io.nigh.records.Records;
import io.nigh.storage.Pages;
import io.nigh.storage.WritablePages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.Arrays;
import java.util.Map;

/**
 * Page 1: what a database is, and where everything else starts.
 *
 * @param shape each component's dimension, fixed by the first object and empty until then
 * @param nextId the id that the next object gets
 * @param nextKey the least running number that may become a key
 * @param records the roots of the keys, attributes and placements
 * @param postings the root of the postings of the objects' own tokens; empty if there are none, as in format 1
 * @param learnt the page of the inverted cache; it comes last, and is left out if there is none
 */
public record Catalog(
        String metric,
        Index index,
        int[] shape,
        long nextId,
        long nextKey,
        byte[] records,
        Map<String, String> properties,
        byte[] postings,
        long learnt) {

    public static final long PAGE = 1;

    private static final int VERSION = 2;

    /**
     * One build of the index.
     *
     * @param scales the factor by which each field enters the index's own distance
     * @param fittedTo how many objects there were when the scales were last looked at
     * @param removed how many objects were removed since the build
     */
    public record Index(IndexSpec spec, long root, double[] scales, long fittedTo, long removed) {
        public IndexFactory factory() {
            return ApiAccess.get().factory(spec.kind());
        }
    }

    /** Writes the pages of an empty database. */
    public static void create(WritablePages pages, Space<?> space, IndexSpec spec) {
        long page = pages.allocate();
        Index index = new Index(spec, pages.allocate(), space.scales(), 0, 0);
        pages.write(
                page,
                new Catalog(space.name(), index, new int[0], 0, 0, Records.noRoots(), Map.of(), new byte[0], Pages.NONE)
                        .encode());
    }

    public Catalog withIndex(Index changed) {
        return new Catalog(metric, changed, shape, nextId, nextKey, records, properties, postings, learnt);
    }

    public Catalog withRecords(byte[] roots) {
        return new Catalog(metric, index, shape, nextId, nextKey, roots, properties, postings, learnt);
    }

    public Catalog withPostings(byte[] root) {
        return new Catalog(metric, index, shape, nextId, nextKey, records, properties, root, learnt);
    }

    public Catalog withLearnt(long page) {
        return new Catalog(metric, index, shape, nextId, nextKey, records, properties, postings, page);
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter().putVarLong(VERSION).putString(metric);
        out.putString(index.spec.kind().toString()).putMap(index.spec.settings());
        out.putVarLong(index.root).putVarLong(index.scales.length);
        Arrays.stream(index.scales).forEach(out::putDouble);
        out.putVarLong(index.fittedTo).putVarLong(index.removed).putVarLong(shape.length);
        Arrays.stream(shape).forEach(out::putVarLong);
        out.putVarLong(nextId)
                .putVarLong(nextKey)
                .putBytes(records)
                .putMap(properties)
                .putBytes(postings);
        return (learnt == Pages.NONE ? out : out.putVarLong(learnt)).toArray();
    }

    /** Reads the catalog of a file, which errors call by the name given. */
    public static Catalog read(Pages pages, String name) {
        ByteReader in = new ByteReader(pages.read(PAGE));
        long version = in.getVarLong();
        if (version > VERSION) {
            throw newer(name, "its catalog has version " + version + ", and this release reads up to " + VERSION);
        }
        String metric = in.getString();
        IndexSpec spec = readSpec(in, name);
        long root = in.getVarLong();
        double[] scales = new double[in.getVarInt()];
        Arrays.setAll(scales, _ -> in.getDouble());
        Index index = new Index(spec, root, scales, in.getVarLong(), in.getVarLong());
        int[] shape = new int[in.getVarInt()];
        Arrays.setAll(shape, _ -> in.getVarInt());
        return new Catalog(
                metric,
                index,
                shape,
                in.getVarLong(),
                in.getVarLong(),
                in.getBytes(),
                in.getMap(),
                version == 1 ? new byte[0] : in.getBytes(),
                in.hasMore() ? in.getVarLong() : Pages.NONE);
    }

    private static IndexSpec readSpec(ByteReader in, String name) {
        try {
            IndexSpec spec = IndexSpec.of(IndexKind.parse(in.getString()));
            for (Map.Entry<String, String> setting : in.getMap().entrySet()) {
                spec = spec.with(setting.getKey(), setting.getValue());
            }
            return spec;
        } catch (IllegalArgumentException unknown) {
            throw newer(name, String.valueOf(unknown.getMessage()));
        }
    }

    private static NighException newer(String name, String cause) {
        return new NighException(Reason.NEWER_FORMAT, name + " was written by a newer version of Nigh: " + cause);
    }
}
