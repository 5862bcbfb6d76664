package io.nigh.spark;

import static org.apache.spark.sql.functions.col;

import io.nigh.Filter;
import io.nigh.Hit;
import io.nigh.Nigh;
import io.nigh.Query;
import io.nigh.Result;
import io.nigh.spark.BlockedRound.Request;
import io.nigh.util.Streams;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Carries a join out in rounds of mail. A row is either a <em>request</em>, which has an object and is sent to a shard
 * with a radius, or a <em>pair</em>, which is only passed on. A range join takes one round. A k-NN join asks the nearest
 * shard first, and then those that its k-th distance cannot exclude.
 */
final class Rounds<T> {
    /** In a request the distance is the radius, and on the right are any attributes that partners must agree on. */
    private static final StructType MAIL =
            StructType.fromDDL("slot int, left string, right string, distance double, object binary, home int");

    private static final int MOST_REQUESTS = 256;

    /** A batch holds all its hits at once, each about as large as its request, and ends at so many bytes of them. */
    private static final int BATCH_BYTES = 16 << 20;

    private static final int HIT_BYTES = 256;

    /** A request by radius gets so many hits in its batch. If it has more, they are streamed. */
    private static final int BATCHED_HITS = 128;

    private final ShardMap<T> map;
    private final JoinTerms terms;
    private final @Nullable Filter filter;
    private @Nullable Nigh<T> shard;

    /** One instance serves one task, and so one shard. */
    private Rounds(ShardMap<T> map, JoinTerms terms) {
        this.map = map;
        this.terms = terms;
        this.filter = filter(terms);
    }

    static Dataset<Row> run(Dataset<Row> objects, Shared<? extends ShardMap<?>> map, JoinTerms terms) {
        Dataset<Row> mail = Frames.mapPartitions(
                objects, MAIL, rows -> Frames.flatMap(rows, new Rounds<>(map.value(), terms)::address));
        for (int round = takesTwoRounds(terms) ? 2 : 1; round > 0; round--) {
            boolean forwards = round > 1;
            int slots = map.value().manifest.slots();
            mail = ShardTasks.map(
                    mail.repartitionById(slots, col("slot")),
                    IntStream.range(0, slots).boxed().toList(),
                    slots,
                    MAIL,
                    rows -> new Rounds<>(map.value(), terms).answer(rows, forwards));
        }
        return mail;
    }

    /** Only a join can test agreement, and it takes one radius for all, so a first round would narrow nothing. */
    private static boolean takesTwoRounds(JoinTerms terms) {
        return terms.k() > 0 && terms.same().isEmpty();
    }

    static @Nullable Filter filter(JoinTerms terms) {
        return terms.where() == null ? null : Filter.parse(terms.where());
    }

    static <T> Query<T> query(Nigh<T> shard, T object, double radius, JoinTerms terms, @Nullable Filter filter) {
        Query<T> query = shard.near(object).within(radius);
        query = terms.weights().isEmpty() ? query : query.weights(terms.weights());
        query = filter == null ? query : query.where(filter);
        // One more, in case the object finds itself.
        return terms.k() == 0 ? query : query.limit((int) Math.min(Integer.MAX_VALUE, terms.k() + 1L));
    }

    private Iterator<Row> address(Row object) {
        int home = object.getInt(3);
        String agreed = terms.same().isEmpty() ? null : agreed(object.getString(2));
        return map.inReach(map.decode(object.getAs(1)), terms.weights(), terms.radius()).stream()
                // A pair across two shards is found from the lower one alone.
                .filter(slot -> !isSymmetric() || slot >= home)
                .limit(takesTwoRounds(terms) ? 1 : Long.MAX_VALUE)
                .map(slot -> RowFactory.create(slot, object.get(0), agreed, terms.radius(), object.get(1), home))
                .iterator();
    }

    private String agreed(String attributes) {
        Map<String, Object> kept = Json.attributes(attributes);
        kept.keySet().removeIf(name -> !terms.agreesOn(name));
        return Json.write(kept);
    }

    private Iterator<Row> answer(Iterator<Row> mail, boolean forwards) {
        if (BlockedRound.suits(map, terms) && mail.hasNext()) {
            return answerByOneJoin(mail.next(), mail);
        }
        Iterator<List<Row>> batches = Stream.generate(() -> take(mail))
                .takeWhile(batch -> !batch.isEmpty())
                .iterator();
        return Frames.flatMap(batches, batch -> answerBatch(batch, forwards));
    }

    private Iterator<Row> answerByOneJoin(Row first, Iterator<Row> rest) {
        int slot = first.getInt(0);
        Iterator<Request<T>> requests = Stream.concat(Stream.of(first), Streams.of(rest))
                .map(request -> {
                    if (terms.visits() != null) {
                        terms.visits().add(1);
                    }
                    boolean isHome = terms.isSelf() && request.getInt(5) == slot;
                    Map<String, Object> agreed = request.isNullAt(2) ? Map.of() : Json.attributes(request.getString(2));
                    return new Request<>(request.getString(1), map.decode(request.getAs(4)), agreed, isHome);
                })
                .iterator();
        return Frames.flatMap(new BlockedRound<>(map.open(slot), terms).answer(requests), pair -> {
            boolean isSwapped = isSymmetric() && precedes(pair.right(), pair.left());
            String left = isSwapped ? pair.right() : pair.left();
            String right = isSwapped ? pair.left() : pair.right();
            return List.of(RowFactory.create(slot, left, right, pair.distance(), null, -1))
                    .iterator();
        });
    }

    private List<Row> take(Iterator<Row> mail) {
        List<Row> batch = new ArrayList<>();
        long hits = terms.k() == 0 ? BATCHED_HITS : terms.k() + 1L;
        for (long bytes = 0; batch.size() < MOST_REQUESTS && bytes < BATCH_BYTES && mail.hasNext(); ) {
            Row row = mail.next();
            batch.add(row);
            bytes += row.get(4) instanceof byte[] object ? hits * (HIT_BYTES + object.length) : HIT_BYTES;
        }
        return batch;
    }

    private Iterator<Row> answerBatch(List<Row> mail, boolean forwards) {
        List<Row> requests = mail.stream().filter(row -> !row.isNullAt(4)).toList();
        if (requests.isEmpty()) {
            return mail.iterator();
        }
        if (terms.visits() != null) {
            terms.visits().add(requests.size());
        }
        Nigh<T> here = shard != null ? shard : map.open(requests.getFirst().getInt(0));
        shard = here;
        Iterator<Result<T>> results = here.searchAll(requests.stream()
                        .map(request -> query(here, request))
                        .map(query -> terms.k() == 0 ? query.limit(BATCHED_HITS) : query)
                        .toList())
                .iterator();
        return Frames.flatMap(mail.iterator(), row -> {
            if (row.isNullAt(4)) {
                return List.of(row).iterator();
            }
            List<Hit<T>> hits = results.next().hits();
            if (terms.k() > 0) {
                return nearest(row, hits, forwards).iterator();
            }
            // A stream closes itself at its end, and one that is left unread is released once unreachable.
            Iterator<Hit<T>> all = hits.size() < BATCHED_HITS
                    ? hits.iterator()
                    : query(here, row).neighbours();
            return Frames.flatMap(all, hit -> pair(row, hit).stream().iterator());
        });
    }

    private Query<T> query(Nigh<T> here, Row request) {
        return query(here, map.decode(request.getAs(4)), request.getDouble(3), terms, filter);
    }

    /** Returns a hit's pair, unless it is the object itself or is found from its other side. */
    private Optional<Row> pair(Row request, Hit<T> hit) {
        String key = request.getString(1);
        boolean isHome = request.getInt(0) == request.getInt(5);
        boolean isSwapped = isSymmetric() && precedes(hit.key(), key);
        if ((terms.isSelf() && hit.key().equals(key)) || (isSwapped && isHome)) {
            return Optional.empty();
        }
        String left = isSwapped ? hit.key() : key;
        String right = isSwapped ? key : hit.key();
        return Optional.of(RowFactory.create(request.get(0), left, right, hit.distance(), null, -1));
    }

    /** Returns the k nearest as pairs, and in the first round a request to each shard that may hold nearer ones. */
    private List<Row> nearest(Row request, List<Hit<T>> hits, boolean forwards) {
        List<Row> out = new ArrayList<>();
        hits.stream()
                .flatMap(hit -> pair(request, hit).stream())
                .limit(terms.k())
                .forEach(out::add);
        if (forwards) {
            double radius = out.size() == terms.k() ? out.getLast().getDouble(3) : terms.radius();
            for (int slot : map.inReach(map.decode(request.getAs(4)), terms.weights(), radius)) {
                if (slot != request.getInt(0)) {
                    out.add(RowFactory.create(slot, request.get(1), null, radius, request.get(4), request.get(5)));
                }
            }
        }
        return out;
    }

    private boolean isSymmetric() {
        return terms.isSelf() && terms.k() == 0;
    }

    /** Compares by code point, as Spark does. */
    private static boolean precedes(String a, String b) {
        return Arrays.compare(a.codePoints().toArray(), b.codePoints().toArray()) < 0;
    }
}
