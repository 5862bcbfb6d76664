package io.nigh.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.nigh.Filter;
import io.nigh.IndexKind;
import io.nigh.IndexSpec;
import io.nigh.Join;
import io.nigh.Join.Pair;
import io.nigh.Nigh;
import io.nigh.engine.join.SimilarityJoin;
import io.nigh.engine.join.tokens.Blocking;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Answers all of one shard's requests with one join, which can block on tokens and agreement where searches cannot. The
 * requests become a database in a local folder. A join pushes its pairs and Spark pulls them, so they wait there too.
 */
final class BlockedRound<T> {
    /** The attribute that has a request's key, which need not be one that a database takes. */
    private static final String KEY = "\0key";

    /** A left object. One that is at home is among the shard's own. */
    record Request<T>(String key, T object, Map<String, Object> agreed, boolean isHome) {}

    private final Nigh<T> shard;
    private final JoinTerms terms;
    private final TaskContext task = TaskContext.get();
    private final Path folder = LocalShards.newFolder();
    private long pairs;

    BlockedRound(Nigh<T> shard, JoinTerms terms) {
        this.shard = shard;
        this.terms = terms;
        task.addTaskCompletionListener((TaskCompletionListener) _ -> FileUtils.deleteQuietly(folder.toFile()));
    }

    /** Returns true for a join by radius alone under a metric that has tokens, and for any that needs agreement. */
    static boolean suits(ShardMap<?> map, JoinTerms terms) {
        boolean hasTokens =
                !Blocking.fieldsWithTokens(map.space(), map.space().scales()).isEmpty();
        return (terms.k() == 0 && hasTokens) || !terms.same().isEmpty();
    }

    /** Returns the pairs. Those within the shard of a self-join by radius alone come once, either way round. */
    Iterator<Pair> answer(Iterator<Request<T>> requests) {
        Path file = folder.resolve("pairs");
        try {
            try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                join(requests, pair -> write(pair, out));
            }
            DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
            task.addTaskCompletionListener((TaskCompletionListener) _ -> IOUtils.closeQuietly(in));
            return LongStream.range(0, pairs).mapToObj(_ -> read(in)).iterator();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void join(Iterator<Request<T>> requests, Consumer<Pair> action) {
        try (Nigh<T> guests =
                Nigh.open(folder.resolve("requests.nigh"), shard.metric(), IndexSpec.of(IndexKind.SCAN))) {
            guests.write(tx -> requests.forEachRemaining(request -> {
                if (!request.isHome) {
                    Map<String, Object> attributes = new HashMap<>(request.agreed);
                    attributes.put(KEY, request.key);
                    tx.add(request.object, attributes);
                }
            }));
            // The requests have passed the filter already, and lack its attributes.
            onTerms(((SimilarityJoin<T>) guests.join(shard)).filteringOnlyTheRight(), terms)
                    .cancelWhen(task::isInterrupted)
                    .forEach(new Consumer<>() {
                        private String number = "";
                        private String key = "";

                        @Override
                        public void accept(Pair pair) {
                            if (!pair.left().equals(number)) {
                                number = pair.left();
                                key = String.valueOf(guests.get(number)
                                        .orElseThrow()
                                        .attributes()
                                        .get(KEY));
                            }
                            action.accept(new Pair(key, pair.right(), pair.distance()));
                        }
                    });
        }
        if (terms.isSelf()) {
            onTerms(shard.join(), terms).cancelWhen(task::isInterrupted).forEach(action);
        }
    }

    static <T> Join<T> onTerms(Join<T> start, JoinTerms terms) {
        Join<T> join = start.within(terms.radius()).weights(terms.weights()).threads(1);
        join = terms.k() == 0 ? join : join.limit(terms.k());
        for (String name : terms.same()) {
            join = join.same(name);
        }
        Filter filter = Rounds.filter(terms);
        return filter == null ? join : join.where(filter);
    }

    private void write(Pair pair, DataOutputStream out) {
        try {
            for (String key : new String[] {pair.left(), pair.right()}) {
                byte[] bytes = key.getBytes(UTF_8);
                out.writeInt(bytes.length);
                out.write(bytes);
            }
            out.writeDouble(pair.distance());
            pairs++;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Pair read(DataInputStream in) {
        try {
            return new Pair(
                    new String(in.readNBytes(in.readInt()), UTF_8),
                    new String(in.readNBytes(in.readInt()), UTF_8),
                    in.readDouble());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
