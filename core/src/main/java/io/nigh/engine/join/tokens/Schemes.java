package io.nigh.engine.join.tokens;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.DateSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.ExactSpace;
import io.nigh.metric.space.NormalizedEditSpace;
import io.nigh.metric.space.NumberSpace;
import io.nigh.metric.space.PlaceSpace;
import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.Space;
import io.nigh.util.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The schemes that are worth trying on one field, and its features. Each is right on any data. */
final class Schemes {
    private static final int MOST_EDITS = 24;
    private static final int MOST_LOOKUPS = 10_000;
    private static final int MOST_PARTS = 1024;

    /** Keeps the cells of a grid apart in floating point: their width is at least this share of a typical number. */
    private static final double FINEST = 1e-12;

    private final List<Scheme> schemes = new ArrayList<>();
    private final double radius;
    private final boolean shared;
    private @Nullable BitFolding features;

    /**
     * Lists the schemes.
     *
     * @param reach how far apart the values of two partners can be
     * @param whole whether the value is the whole object, with no cap
     * @param shared whether other fields can take up some of the radius, so that schemes for less of it are of use
     */
    Schemes(Space<?> space, double reach, List<byte[]> sample, long count, boolean whole, boolean shared) {
        CappedSpace<?> capped = space instanceof CappedSpace<?> each ? each : null;
        this.radius = Math.min(reach, capped == null ? 1e300 : Math.min(capped.cap(), 1e300));
        this.shared = shared;
        List<byte[]> present = sample.stream()
                .filter(value -> capped == null || !capped.isMissing(value.length))
                .toList();
        Space<?> plain = CappedSpace.uncapped(space);
        switch (plain) {
            case EditSpace edits -> texts(edits((int) radius), edits.swaps(), false);
            case NormalizedEditSpace _ -> texts(relativeEdits(present), false, true);
            case ExactSpace _ -> {
                schemes.add(new Segments(0, 1, false, false));
                features = new BitFolding.Identity();
            }
            case BitSpace bits when bits.isIntegral() -> hashes(present, count, whole);
            case NumberSpace _ -> numbers(present, false);
            case DateSpace _ -> numbers(present, true);
            case PlaceSpace _ -> radii().mapToObj(GridCells::ofPlaces).forEach(schemes::add);
            default -> sets(Objects.requireNonNull(SetSpace.of(plain)), present);
        }
        if (capped != null) {
            List<Scheme> inner = List.copyOf(schemes);
            schemes.replaceAll(scheme -> new Capped(scheme, capped, false));
            if (capped.takesMissing()) {
                inner.forEach(scheme -> schemes.add(new Capped(scheme, capped, true)));
            }
            features = features == null ? null : new BitFolding.UnderCap(features, capped);
        }
    }

    List<Scheme> all() {
        return schemes;
    }

    Optional<BitFolding> features() {
        return Optional.ofNullable(features);
    }

    private DoubleStream radii() {
        return shared ? DoubleStream.of(radius, radius / 2, radius / 4, radius / 16) : DoubleStream.of(radius);
    }

    private IntStream edits(int most) {
        return shared ? IntStream.of(0, 1, 2, 3, most / 2, most).filter(t -> t <= most) : IntStream.of(most);
    }

    /** A text of n letters is at most r × n ÷ (1 − r) edits from a partner, so each length wants its own number. */
    private IntStream relativeEdits(List<byte[]> sample) {
        int[] lengths = sample.stream()
                .mapToInt(value -> EditSpace.key(value).length)
                .sorted()
                .toArray();
        IntStream byLength = DoubleStream.of(0.25, 0.5, 0.75, 0.95, 0.999)
                .filter(_ -> radius < 1 && lengths.length > 0)
                .mapToInt(share -> (int) (radius * lengths[(int) (share * lengths.length)] / (1 - radius) + 1e-6));
        return IntStream.concat(shared ? IntStream.range(0, 4) : IntStream.empty(), byLength);
    }

    /** More segments make shorter lists, and more of them. */
    private void texts(IntStream edits, boolean swaps, boolean relative) {
        edits.distinct().filter(t -> t <= MOST_EDITS).forEach(t -> {
            IntStream counts = switch (t) {
                case 0 -> IntStream.of(1);
                case 1 -> IntStream.of(2, 3, 4, 5, 8);
                case 2 -> IntStream.of(3, 4, 5);
                case 3, 4 -> IntStream.of(t + 1, t + 2);
                default -> IntStream.of(t + 1);
            };
            counts.forEach(count -> schemes.add(new Segments(t, count, swaps, relative)));
        });
        features = new BitFolding.Letters(relative);
    }

    /** A part of log₂ n bits has about one object in each list. Narrower parts need fewer lookups, of longer lists. */
    private void hashes(List<byte[]> sample, long count, boolean whole) {
        int bits = sample.isEmpty() ? 0 : sample.getFirst().length * Byte.SIZE;
        int even = Long.SIZE - Long.numberOfLeadingZeros(count);
        edits((int) radius)
                .distinct()
                .filter(t -> t < bits)
                .forEach(t -> IntStream.of(-8, -6, -4, -2, 0, 2, 8)
                        .map(wider -> Math.clamp(Math.round(bits / (double) Math.max(2, even + wider)), 1, t + 1))
                        .distinct()
                        .filter(parts -> parts <= MOST_PARTS && Parts.lookups(bits, t, parts, even + 4) <= MOST_LOOKUPS)
                        .forEach(parts -> schemes.add(new Parts(bits, t, parts, even + 4, whole))));
        features = new BitFolding.Bits();
    }

    private void numbers(List<byte[]> sample, boolean whole) {
        double[] sizes = sample.stream()
                .mapToDouble(value -> Math.abs(Bytes.getDouble(value, 0)))
                .sorted()
                .toArray();
        double finest = Math.max(1e-300, sizes.length == 0 ? 0 : FINEST * sizes[sizes.length * 9 / 10]);
        radii().mapToObj(each -> whole ? GridCells.ofWholeNumbers(each) : GridCells.ofNumbers(Math.max(each, finest)))
                .distinct()
                .forEach(schemes::add);
        features = new BitFolding.Steps(Math.max(radius, finest));
    }

    private void sets(SetSpace sets, List<byte[]> sample) {
        Rarity rarity = new Rarity(sets, sample);
        radii().map(each -> Math.min(each, 1))
                .distinct()
                .forEach(each -> schemes.add(new Prefixes(sets, rarity, each)));
        boolean unweighted =
                !sample.isEmpty() && sets.members(sample.getFirst()).weights() == null;
        features = new BitFolding.MembersOf(sets, unweighted ? 1 : rarity.meanWeight() / 1.5, unweighted);
    }
}
