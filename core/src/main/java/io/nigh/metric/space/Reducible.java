package io.nigh.metric.space;

/**
 * A space whose distances are bounded from below through a simpler <em>base</em> space, so that the base's sketch serves
 * it too. Where the base distance between two reduced objects is at least b, the distance is at least {@code lift(b)}.
 */
public interface Reducible {
    Space<?> base();

    /** Returns the encoded object of the base space that stands for one of this space. */
    byte[] reduce(byte[] object);

    /** Returns roughly the distance that one unit of the base stands for. It only steers how clusters are cut. */
    default double unit() {
        return 1;
    }

    /** Turns a bound in the base space into a bound on the distance from a query. It never falls as the first rises. */
    double lift(byte[] query, double bound);

    /** Returns a base distance beyond which every object is beyond the limit. */
    double lower(byte[] query, double limit);
}
