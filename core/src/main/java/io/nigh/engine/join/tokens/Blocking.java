package io.nigh.engine.join.tokens;

import io.nigh.metric.space.BitSpace;
import io.nigh.metric.space.CappedSpace;
import io.nigh.metric.space.DateSpace;
import io.nigh.metric.space.EditSpace;
import io.nigh.metric.space.ExactSpace;
import io.nigh.metric.space.NormalizedEditSpace;
import io.nigh.metric.space.NumberSpace;
import io.nigh.metric.space.PlaceSpace;
import io.nigh.metric.space.RecordSpace;
import io.nigh.metric.space.SetSpace;
import io.nigh.metric.space.Space;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** All the ways to block one join: the levels among which a planner chooses, and the screen that they share. */
public final class Blocking {
    /** The heaviest so many fields have tokens and a share of the signature. */
    private static final int MOST_FIELDS = 16;

    private final Space<?> space;
    private final double radius;
    private final List<Level> levels = new ArrayList<>();
    private final List<FieldScreen.Share> shares = new ArrayList<>();

    /**
     * Lists the ways.
     *
     * @param sample right objects, from which the rarity of tokens and the sizes of values are judged
     * @param count how many right objects there are
     */
    public Blocking(Space<?> space, double[] weights, double radius, List<byte[]> sample, long count) {
        this.space = space;
        this.radius = radius;
        List<Integer> fields = radius < Double.POSITIVE_INFINITY ? fieldsWithTokens(space, weights) : List.of();
        for (int field : fields) {
            List<byte[]> values =
                    sample.stream().map(object -> values(object).get(field)).toList();
            Schemes schemes = new Schemes(
                    spaceOf(space, field),
                    radius / weights[field],
                    values,
                    count,
                    !(space instanceof RecordSpace || space instanceof CappedSpace),
                    fields.size() > 1 || space.takesMissing());
            schemes.all().forEach(scheme -> levels.add(new Level(field, weights[field], scheme)));
            schemes.features()
                    .ifPresent(features -> shares.add(new FieldScreen.Share(field, weights[field], features)));
        }
    }

    /** Returns the fields, heaviest first, whose metrics have a scheme. */
    public static List<Integer> fieldsWithTokens(Space<?> space, double[] weights) {
        return IntStream.range(0, weights.length)
                .filter(field -> weights[field] > 0 && hasTokens(CappedSpace.uncapped(spaceOf(space, field))))
                .boxed()
                .sorted(Comparator.comparingDouble(field -> -weights[field]))
                .limit(MOST_FIELDS)
                .toList();
    }

    private static boolean hasTokens(Space<?> space) {
        return switch (space) {
            case EditSpace _, NormalizedEditSpace _, ExactSpace _, BitSpace _ -> true;
            case NumberSpace _, DateSpace _, PlaceSpace _ -> true;
            default -> SetSpace.of(space) != null;
        };
    }

    private static Space<?> spaceOf(Space<?> space, int field) {
        return space instanceof RecordSpace record ? record.space(field) : space;
    }

    public List<Level> levels() {
        return levels;
    }

    /** Returns a level that stands for some of different fields. No other level of those fields may be used beside it. */
    public Level twoOf(List<Level> members) {
        return new Level(space.fields().size(), 1, new FieldPairs((RecordSpace) space, members));
    }

    /** Returns the values of an object's fields, and last the whole object. */
    public List<byte[]> values(byte[] object) {
        if (!(space instanceof RecordSpace record)) {
            return List.of(object);
        }
        List<byte[]> values = new ArrayList<>(record.fields().size() + 1);
        values.addAll(record.split(object));
        values.add(object);
        return values;
    }

    /** Returns a little more than the radius: a sum of bounds above that excludes a pair, however either is rounded. */
    public double limit() {
        return Math.max(0, radius) * (1 + 1e-9) + Double.MIN_NORMAL;
    }

    /** Returns a screen for one thread. */
    public SignatureScreen screen() {
        boolean isSet = !(space instanceof RecordSpace) && !shares.isEmpty();
        return isSet && shares.getFirst().features() instanceof BitFolding.MembersOf members
                ? new SetScreen(members, radius)
                : new FieldScreen(shares, limit());
    }
}
