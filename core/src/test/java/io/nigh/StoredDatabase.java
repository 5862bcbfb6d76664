package io.nigh;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.metric.Metrics;
import io.nigh.testing.Oracles;
import io.nigh.testing.SharedData;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A database of some format version among the tests' resources. Once it is there, it is never written again. */
record StoredDatabase<T>(int version, IndexKind kind, Family<T> family) {
    /** Enough points with strong directions for a sketch of principal axes, in stages. */
    static final Family<float[]> ROTATED = Family.of("l2 in stages", Metrics.l2(), Oracles::l2, random -> {
        float[] vector = new float[200];
        for (int i = 0; i < vector.length; i++) {
            vector[i] = (float) Math.rint(40 * random.nextGaussian() / Math.pow(1 + i, 0.7));
        }
        return vector;
    });

    Path file() {
        return SharedData.projectRoot()
                .resolve("core/src/test/resources/format-" + version)
                .resolve(this + ".nigh.gz");
    }

    @Override
    public String toString() {
        return kind + "-" + family.label().replace("'", "").replaceAll("[^a-z0-9]+", "-");
    }

    /** Opens a copy. It must be whole, pass some further checks, answer as a scan does, and take changes. */
    void examine(Path folder, Consumer<Nigh<T>> further) throws IOException {
        Path file = folder.resolve("old.nigh");
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file()))) {
            Files.copy(in, file);
        }
        SplittableRandom random = new SplittableRandom(1);
        try (Nigh<T> database = Nigh.open(file, family.metric())) {
            Model<T> model = modelOf(database);
            assertThat(database.index().kind()).isEqualTo(kind);
            assertThat(database.properties()).containsEntry("content", digest(model));
            further.accept(database);
            for (int round = 0; round < 2; round++) {
                Examiner<T> examiner = new Examiner<>(database, model, random);
                examiner.contents();
                for (int i = 0; i < 4; i++) {
                    examiner.search();
                }
                change(database, model, random, 12);
            }
        }
    }

    Model<T> modelOf(Nigh<T> database) {
        Model<T> model = new Model<>(family);
        database.entries().forEach(entry -> model.put(entry.key(), entry.value(), entry.attributes()));
        return model;
    }

    /** Stores what a history leaves in a database with small pages and clusters, unless the file is there already. */
    void writeIfMissing(int clusterSize, Consumer<Nigh<T>> history) throws IOException {
        if (Files.exists(file())) {
            return;
        }
        IndexSpec spec = IndexSpec.of(kind).with("page-size", "512");
        for (String size : List.of("cluster-size", "bucket-capacity")) {
            spec = spec.settings().containsKey(size) ? spec.with(size, "" + clusterSize) : spec;
        }
        Path copy = Files.createTempDirectory("nigh").resolve("copy.nigh");
        try (Nigh<T> database = Nigh.inMemory(family.metric(), spec)) {
            history.accept(database);
            Model<T> model = modelOf(database);
            model.all().stream()
                    .limit(5)
                    .forEach(each -> database.near(each.value()).remember().search());
            database.learn();
            database.write(tx -> tx.setProperty("content", digest(model)));
            database.backup(copy);
        }
        Files.createDirectories(file().getParent());
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file(), StandardOpenOption.CREATE_NEW))) {
            Files.copy(copy, out);
        }
    }

    /** Deletes some objects, and adds as many with attributes of every type. */
    private static <T> void change(Nigh<T> database, Model<T> model, SplittableRandom random, int count) {
        database.write(tx -> {
            for (int i = 0; i < count; i++) {
                String gone = model.all().get(random.nextInt(model.size())).key();
                tx.delete(gone);
                model.delete(gone);
                T value = model.family.next(random);
                Map<String, Object> attributes =
                        Map.of("group", i % 10L, "note", "\u017e" + i, "share", i / 8.0, "odd", i % 2 == 1);
                model.put(tx.add(value, attributes), value, attributes);
            }
        });
    }

    /** Sums up keys, objects and attributes in their order, by their values and not by any encoding of Nigh's. */
    private static String digest(Model<?> model) {
        CRC32 sum = new CRC32();
        model.all()
                .forEach(each -> sum.update(spell(List.of(each.key(), each.value(), each.attributes()))
                        .getBytes(UTF_8)));
        return model.size() + " objects, " + Long.toHexString(sum.getValue());
    }

    private static String spell(Object value) {
        return switch (value) {
            case float[] vector -> Arrays.toString(vector);
            case byte[] bits -> Arrays.toString(bits);
            case List<?> list -> list.stream().map(StoredDatabase::spell).collect(Collectors.joining(" "));
            case Set<?> set -> spell(set.stream().map(Object::toString).sorted().toList());
            case Map<?, ?> map ->
                spell(new TreeMap<>(map)
                        .entrySet().stream()
                                .map(entry -> entry.getKey() + "=" + spell(entry.getValue()))
                                .toList());
            default -> value.toString();
        };
    }
}
