package io.nigh.postings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.storage.PageSnapshot;
import io.nigh.storage.PageStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Postings list what a plain map of objects to tokens does, whatever became of the segments. */
class PostingsTest {
    private static final PostingsWriter.Limits SMALL = new PostingsWriter.Limits(200_000, 300);

    private record Posting(Token token, long payload) {}

    private final PageStore store = PageStore.inMemory(_ -> {});
    private final NavigableMap<Long, List<Posting>> objects = new TreeMap<>();
    private SplittableRandom random = new SplittableRandom(0);
    private byte[] root = Postings.emptyRoot();
    private PostingsWriter writer = open(SMALL);
    private long nextId;
    private long bytesWritten;

    @AfterEach
    void close() {
        store.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void anyHistoryListsWhatTheObjectsHave(int seed) {
        random = new SplittableRandom(seed);
        boolean sawMerging = false;
        for (int round = 0; round < 60; round++) {
            int changes = round % 30 == 0 ? 4000 : 1 << random.nextInt(9);
            for (int i = 0; i < changes; i++) {
                changeOne(round % 20 > 14 ? 0.8 : 0.15);
            }
            if (random.nextInt(12) == 0) {
                writer.optimize();
            }
            // Gaps put the ids into several windows, and into several pages of marks.
            nextId += random.nextInt(8) == 0 ? random.nextInt(30_000) : 0;
            commit();
            sawMerging |= !Root.decode(root).merges().isEmpty();
            writer = random.nextBoolean() ? writer : open(SMALL);
            if (round % 3 == 0) {
                examine();
            }
        }
        assertThat(sawMerging).isTrue();
        optimize();
        examine();
        assertThat(Root.decode(root).idle()).hasSizeLessThanOrEqualTo(2).allMatch(segment -> segment.dead() == 0);
    }

    @Test
    void objectsThatWereThereBeforeAreCoveredCommitByCommit() {
        root = new byte[0];
        writer = open(SMALL);
        for (; nextId < 2000; nextId++) {
            objects.put(nextId, randomPostings());
        }
        long covered = 0;
        for (int round = 0; round < 10; round++) {
            for (int i = 0; i < 20; i++) {
                changeOne(0.3);
            }
            commit();
            assertThat(Root.decode(root).coveredBelow()).isBetween(covered + 1, nextId);
            covered = Root.decode(root).coveredBelow();
            examine();
        }
        optimize();
        assertThat(Root.decode(root).coveredBelow()).isEqualTo(Postings.ALL);
        examine();
    }

    @Test
    void smallCommitsWriteLittleAndLeaveFewSegments() {
        writer = open(new PostingsWriter.Limits(16 << 20, 2000));
        long most = 0;
        for (int round = 0; round < 1000; round++) {
            long before = bytesWritten;
            for (int i = 0; i < 40; i++) {
                long id = nextId++;
                writer.add(id, sink -> sink.add(id * 7919 % 5000, id));
            }
            commit();
            most = Math.max(most, bytesWritten - before);
            assertThat(Root.decode(root).readable()).hasSizeLessThan(12);
        }
        long stored = pagesInUse().stream().mapToLong(store.writer()::length).sum();
        assertThat(most).isLessThan(stored / 3);
        assertThat(bytesWritten).isLessThan(40 * stored);
    }

    @Test
    void aLoadOfManyBuffersAndLongListsEndsInFewSegments() {
        writer = open(new PostingsWriter.Limits(30_000, 300));
        for (; nextId < 70_000; nextId++) {
            put(nextId, List.of(new Posting(Token.of(nextId % 3), random.nextLong()), new Posting(Token.of(9), 0)));
        }
        commit();
        assertThat(Root.decode(root).readable()).hasSizeLessThanOrEqualTo(2);
        examine();
    }

    @Test
    void removingEverythingOrClearingLeavesNoPage() {
        for (int i = 0; i < 500; i++) {
            changeOne(0);
        }
        commit();
        objects.keySet().forEach(writer::remove);
        objects.clear();
        commit();
        assertThat(pagesInUse()).isEmpty();
        for (int i = 0; i < 2000; i++) {
            changeOne(0.1);
        }
        writer.clear();
        commit();
        assertThat(pagesInUse()).isEmpty();
    }

    @Test
    void aCheckNamesPostingsThatDifferFromTheObjects() {
        put(40_000, List.of(new Posting(Token.of(1), 5)));
        commit();
        for (List<Posting> other : List.of(
                List.of(new Posting(Token.of(1), 6)), List.of(new Posting(Token.of(2), 5)), List.<Posting>of())) {
            objects.put(40_000L, other);
            List<String> problems = new ArrayList<>();
            try (PageSnapshot pages = store.snapshot()) {
                new Postings(pages, root).check(this::visit, problems::add);
            }
            assertThat(problems).singleElement().asString().contains("from 32768 to 49151");
        }
    }

    private PostingsWriter open(PostingsWriter.Limits limits) {
        return new PostingsWriter(store.writer(), root, this::visit, bytes -> bytesWritten += bytes, limits);
    }

    private void visit(long fromId, TokenSource.Visitor visitor) {
        for (Map.Entry<Long, List<Posting>> object : objects.tailMap(fromId).entrySet()) {
            if (!visitor.visit(object.getKey(), tokens(object.getValue()))) {
                return;
            }
        }
    }

    private static Tokens tokens(List<Posting> postings) {
        return sink -> postings.forEach(
                each -> sink.add(each.token.number(), each.token.text(), each.token.text().length, each.payload));
    }

    private void commit() {
        root = writer.flush();
        store.commit();
    }

    private void optimize() {
        for (boolean more = true; more; commit()) {
            more = writer.optimize();
        }
    }

    private void put(long id, List<Posting> postings) {
        objects.put(id, postings);
        writer.add(id, tokens(postings));
    }

    /** Adds an object, or with some chance removes one or gives it other tokens. */
    private void changeOne(double chance) {
        Long old = objects.ceilingKey(nextId - 1 - random.nextLong(random.nextBoolean() ? nextId + 1 : 50));
        if (old == null || random.nextDouble() >= chance) {
            put(nextId++, randomPostings());
            return;
        }
        objects.remove(old);
        writer.remove(old);
        if (random.nextBoolean()) {
            put(old, randomPostings());
        }
    }

    private List<Posting> randomPostings() {
        List<Posting> postings = new ArrayList<>();
        for (int left = random.nextInt(6); left > 0; left--) {
            Token token = randomToken();
            postings.add(new Posting(token, token.number() % 2 == 0 ? 0 : random.nextLong() >>> random.nextInt(64)));
        }
        if (random.nextInt(10) > 0) {
            postings.add(new Posting(Token.of(5), random.nextInt(1000)));
        }
        return postings;
    }

    /** Common and rare tokens, with texts that share long starts, end in zeros, or are the starts of others. */
    private Token randomToken() {
        return switch (random.nextInt(5)) {
            case 0 -> Token.of(random.nextInt(4));
            case 1 -> Token.of(100 + random.nextInt(300));
            case 2 -> Token.of(random.nextLong(Token.MAX_NUMBER));
            case 3 -> new Token(6, new byte[random.nextInt(17)]);
            default ->
                new Token(6 + random.nextInt(2), ("é".repeat(random.nextInt(9)) + random.nextInt(200)).getBytes(UTF_8));
        };
    }

    private List<Long> pagesInUse() {
        List<Long> all = new ArrayList<>();
        try (PageSnapshot pages = store.snapshot()) {
            pages.forEachPage(all::add);
        }
        return all;
    }

    private void examine() {
        try (PageSnapshot pages = store.snapshot()) {
            Postings postings = new Postings(pages, root);
            List<String> problems = new ArrayList<>();
            postings.check(this::visit, problems::add);
            assertThat(problems).isEmpty();
            List<Long> owned = new ArrayList<>();
            postings.forEachPage(owned::add);
            assertThat(owned.stream().sorted().toList()).isEqualTo(pagesInUse());
            NavigableMap<Token, NavigableMap<Long, Long>> lists = new TreeMap<>();
            objects.headMap(postings.coveredBelow())
                    .forEach((id, all) -> all.forEach(each -> lists.computeIfAbsent(each.token, _ -> new TreeMap<>())
                            .putIfAbsent(id, each.payload)));
            for (int i = 0; i < 12; i++) {
                Token one = i < 10 && i % 2 == 1 ? Token.of(i) : randomToken();
                Token other = randomToken();
                examineList(postings, one, lists.getOrDefault(one, new TreeMap<>()));
                examineRange(postings, one, i % 3 == 0 ? one.next() : other, lists);
            }
        }
    }

    private void examineList(Postings postings, Token token, NavigableMap<Long, Long> expected) {
        NavigableMap<Long, Long> found = new TreeMap<>();
        for (Segment segment : postings.segments()) {
            NavigableMap<Long, Long> here = new TreeMap<>();
            for (PostingCursor list = segment.list(token); list.id() != PostingCursor.END; list.next()) {
                here.put(list.id(), list.payload());
            }
            PostingCursor skipping = segment.list(token);
            assertThat(skipping.length()).isEqualTo(here.size());
            for (long target = 0;
                    target <= nextId;
                    target += random.nextLong(1 + (nextId >> random.nextInt(3, 9)) + 1)) {
                Long next = here.ceilingKey(target);
                assertThat(skipping.advance(target)).isEqualTo(next == null ? PostingCursor.END : next);
            }
            here.keySet().removeIf(segment::isDead);
            found.putAll(here);
        }
        assertThat(found.equals(expected)).as("the list of %s", token).isTrue();
    }

    private void examineRange(
            Postings postings, Token from, Token to, NavigableMap<Token, NavigableMap<Long, Long>> lists) {
        long[] expected = from.compareTo(to) > 0
                ? new long[0]
                : lists.subMap(from, to).values().stream()
                        .flatMapToLong(list -> list.keySet().stream().mapToLong(id -> id))
                        .sorted()
                        .toArray();
        LongStream.Builder found = LongStream.builder();
        postings.forEach(from, to, found, _ -> {});
        assertThat(found.build().sorted().toArray()).isEqualTo(expected);
        boolean isClean = Root.decode(root).readable().stream().allMatch(segment -> segment.dead() == 0);
        assertThat(postings.count(from, to))
                .isBetween((long) expected.length, isClean ? expected.length : Long.MAX_VALUE);
    }
}
