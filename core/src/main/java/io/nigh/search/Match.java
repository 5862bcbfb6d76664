package io.nigh.search;

/** An object that a search found. Matches order by distance, then by id, which is the order of insertion. */
public record Match(double distance, long id, byte[] object) implements Comparable<Match> {
    /** Told from an empty object by identity. */
    private static final byte[] NOT_KEPT = {};

    /** Returns a match whose object must be fetched by its id. */
    public static Match withoutObject(double distance, long id) {
        return new Match(distance, id, NOT_KEPT);
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean hasObject() {
        return object != NOT_KEPT;
    }

    /** Returns true if this match comes strictly before an object with the given distance and id. */
    public boolean precedes(double otherDistance, long otherId) {
        return distance < otherDistance || (distance == otherDistance && id < otherId);
    }

    @Override
    public int compareTo(Match other) {
        int byDistance = Double.compare(distance, other.distance);
        return byDistance != 0 ? byDistance : Long.compare(id, other.id);
    }
}
