package io.nigh.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.zip.GZIPInputStream;

/** The data that experiments run on. Everything random is seeded. */
public final class Workloads {
    /** How many queries a standard workload has. */
    public static final int QUERIES = 1000;

    private Workloads() {}

    /** Fashion-MNIST's 60,000 training images, and its first test images as queries. */
    public static Workload<float[]> images() {
        return new Workload<>("images", fashion("train"), fashion("t10k").subList(0, QUERIES));
    }

    /** 100,000 WordNet glosses as MiniLM embeddings, and further ones as queries. */
    public static Workload<float[]> embeddings() {
        return heldOutFirst("embeddings", Embeddings.load());
    }

    /**
     * The embeddings in more dimensions. Each coordinate is the sine of a signed sum of a few of theirs, which keeps who
     * is near whom and, like a wider model, spreads a long tail of the variance over all the further axes.
     */
    public static Workload<float[]> widened(int dimension) {
        List<float[]> narrow = Embeddings.load();
        int width = narrow.getFirst().length;
        int terms = 8;
        int[] picks = new SplittableRandom(dimension)
                .ints((long) dimension * terms, 0, 2 * width)
                .toArray();
        double gain = 1.2 * Math.sqrt((double) width / terms);
        List<float[]> all = new ArrayList<>();
        for (float[] vector : narrow) {
            float[] wide = new float[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                float sum = 0;
                for (int i = axis * terms; i < (axis + 1) * terms; i++) {
                    sum += vector[picks[i] >> 1] * (1 - 2 * (picks[i] & 1));
                }
                wide[axis] = (float) Math.sin(gain * sum);
            }
            all.add(wide);
        }
        return heldOutFirst("embeddings-" + dimension, all);
    }

    /** Points of the unit cube. */
    public static Workload<float[]> uniform(int count, int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<float[]> all = new ArrayList<>();
        for (int i = 0; i < QUERIES + count; i++) {
            float[] point = new float[dimension];
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = random.nextFloat();
            }
            all.add(point);
        }
        return heldOutFirst("uniform", all);
    }

    /** Points around 200 centres, each cloud of its own size, with a spread that falls from axis to axis. */
    public static Workload<float[]> mixture(int count, int dimension, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<float[]> centres = uniform(200, dimension, seed).objects();
        List<float[]> all = new ArrayList<>();
        for (int i = 0; i < QUERIES + count; i++) {
            int cloud = random.nextInt(centres.size());
            float[] point = centres.get(cloud).clone();
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] += (float) (random.nextGaussian() * (1 + cloud % 4) / (4 + (axis + cloud) % dimension));
            }
            all.add(point);
        }
        return heldOutFirst("mixture", all);
    }

    /** Some words without their repeats, and as queries some of them with one edit each. */
    public static Workload<String> misspelt(String name, List<String> words) {
        SplittableRandom random = new SplittableRandom(1);
        List<String> queries = random.ints(QUERIES, 0, words.size()).boxed().toList().stream()
                .map(index -> misspell(words.get(index), random))
                .toList();
        return new Workload<>(name, words.stream().distinct().toList(), queries);
    }

    /** Inserts, drops or changes one letter. */
    public static String misspell(String word, SplittableRandom random) {
        int at = word.offsetByCodePoints(0, random.nextInt(word.codePointCount(0, word.length())));
        int edit = random.nextInt(3);
        String added = edit == 0 ? "" : Character.toString('a' + random.nextInt(26));
        return word.substring(0, at) + added + word.substring(edit == 1 ? at : word.offsetByCodePoints(at, 1));
    }

    /** 663,473 English words, and real misspellings as queries. */
    public static Workload<String> words() {
        Path words = Folders.debian("wamerican-insane", "/usr/share/dict/american-english-insane");
        Path fixes = Folders.debian("codespell", "/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt");
        List<String> misspellings = lines(fixes, UTF_8).stream()
                .map(line -> line.substring(0, line.indexOf("->")))
                .toList();
        return new Workload<>(
                "words",
                lines(words, UTF_8),
                Workload.heldOut("", misspellings, QUERIES, 1).queries());
    }

    /** The words of a dictionary of the SISAP library: {@code English} or {@code Spanish}. */
    public static List<String> dictionary(String language) {
        return lines(Folders.shared("dictionaries/" + language + ".dic"), ISO_8859_1);
    }

    /** The images of one part of Fashion-MNIST: {@code train} or {@code t10k}. */
    public static List<float[]> fashion(String part) {
        Path file = Folders.debian(
                "dataset-fashion-mnist", "/usr/share/datasets/fashion-mnist/" + part + "-images-idx3-ubyte.gz");
        try (var in = new DataInputStream(new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file))))) {
            in.skipNBytes(Integer.BYTES);
            int count = in.readInt();
            byte[] pixels = new byte[in.readInt() * in.readInt()];
            List<float[]> images = new ArrayList<>();
            while (images.size() < count) {
                in.readFully(pixels);
                float[] image = new float[pixels.length];
                for (int i = 0; i < pixels.length; i++) {
                    image[i] = pixels[i] & 0xFF;
                }
                images.add(image);
            }
            return images;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static <T> Workload<T> heldOutFirst(String name, List<T> all) {
        return new Workload<>(name, all.subList(QUERIES, all.size()), all.subList(0, QUERIES));
    }

    static List<String> lines(Path file, Charset charset) {
        try {
            return Files.readAllLines(file, charset);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
