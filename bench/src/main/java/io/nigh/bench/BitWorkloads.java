package io.nigh.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Strings of bits: image hashes and molecules' fingerprints. Everything random is seeded. */
public final class BitWorkloads {
    private static final int FINGERPRINT_BYTES = 256;

    private BitWorkloads() {}

    /**
     * Random hashes, of which a tenth are copies of earlier ones with up to so many bits flipped. The queries are such
     * copies too. The standard workloads are a million of 64 bits with 8 flips, and of 256 bits with 31.
     */
    public static Workload<byte[]> hashes(int bits, int count, int flips) {
        return hashes("hashes-" + bits, bits, count, flips, 0.5);
    }

    /** As {@link #hashes}, but each bit is set only one time in five, so that some parts of a hash are very common. */
    public static Workload<byte[]> skewedHashes(int bits, int count, int flips) {
        return hashes("skewed-" + bits, bits, count, flips, 0.2);
    }

    private static Workload<byte[]> hashes(String name, int bits, int count, int flips, double shareSet) {
        SplittableRandom random = new SplittableRandom(bits);
        List<byte[]> objects = new ArrayList<>(count);
        while (objects.size() < count) {
            boolean isCopy = !objects.isEmpty() && random.nextInt(10) == 0;
            objects.add(isCopy ? copyOfAny(objects, flips, random) : fresh(bits, shareSet, random));
        }
        List<byte[]> queries = Stream.generate(() -> copyOfAny(objects, flips, random))
                .limit(Workloads.QUERIES)
                .toList();
        return new Workload<>(name, objects, queries);
    }

    private static byte[] fresh(int bits, double shareSet, SplittableRandom random) {
        byte[] hash = new byte[bits / Byte.SIZE];
        if (shareSet == 0.5) {
            random.nextBytes(hash);
        } else {
            for (int bit = 0; bit < bits; bit++) {
                hash[bit / Byte.SIZE] |= (byte) (random.nextDouble() < shareSet ? 1 << (bit % Byte.SIZE) : 0);
            }
        }
        return hash;
    }

    private static byte[] copyOfAny(List<byte[]> hashes, int flips, SplittableRandom random) {
        byte[] copy = hashes.get(random.nextInt(hashes.size())).clone();
        for (int left = random.nextInt(flips + 1); left > 0; left--) {
            copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        }
        return copy;
    }

    /** 172,412 compounds as Morgan fingerprints of 2,048 bits, and 1,000 others as queries. */
    public static Workload<byte[]> molecules() {
        Path file = Folders.shared("molecules/morgan2048.npy.gz");
        try (InputStream in = new BufferedInputStream(new GZIPInputStream(Files.newInputStream(file)))) {
            // An .npy file has 8 bytes of magic and version, the length of its header, the header, and then the rows.
            in.skipNBytes(8);
            in.skipNBytes(in.read() + 256L * in.read());
            List<byte[]> all = new ArrayList<>();
            for (byte[] row = in.readNBytes(FINGERPRINT_BYTES); row.length > 0; row = in.readNBytes(row.length)) {
                all.add(row);
            }
            return Workloads.heldOutFirst("molecules", all);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Hashes of 256 bits from the frames of some videos, many of them equal; 1,000 are held out as queries. */
    public static Workload<byte[]> videoHashes() {
        try (Stream<Path> files = Files.list(Folders.shared("video-hashes"))) {
            List<byte[]> all = files.sorted()
                    .flatMap(file -> Workloads.lines(file, US_ASCII).stream())
                    .map(line -> HexFormat.of().parseHex(line.split(",", -1)[2]))
                    .toList();
            return Workload.heldOut("video-hashes", all, Workloads.QUERIES, 1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
