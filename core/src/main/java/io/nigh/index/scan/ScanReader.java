package io.nigh.index.scan;

import io.nigh.index.Footprint;
import io.nigh.index.IndexReader;
import io.nigh.index.IndexSetup;
import io.nigh.index.Item;
import io.nigh.search.Region;
import io.nigh.search.Search;
import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.MappedReader;
import io.nigh.util.Meter;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.LongPredicate;

/** Reads the pages in their order. */
final class ScanReader implements IndexReader {
    private final IndexSetup setup;
    private final Pages pages;
    private final List<Long> list;

    ScanReader(IndexSetup setup, Pages pages) {
        this.setup = setup;
        this.pages = pages;
        this.list = ScanPages.readRoot(pages.read(setup.root()));
    }

    @Override
    public void start(Search search) {
        Pass pass = new Pass(search);
        if (search.isStepwise()) {
            for (int i = 0; i < list.size(); i++) {
                search.offer(new Bucket(pass, list.get(i)), 0, i);
            }
        } else {
            search.offer(_ -> list.forEach(pass::read), 0, 0);
        }
    }

    /** One search's way through the pages, each of which it copies into the same buffer. */
    private final class Pass {
        private final Search search;
        private byte[] buffer = new byte[0];

        Pass(Search search) {
            this.search = search;
        }

        void read(long page) {
            search.checkpoint();
            MemorySegment content = pages.map(page);
            int end = (int) content.byteSize();
            if (end > buffer.length) {
                buffer = new byte[Math.max(end, 2 * buffer.length)];
            }
            MemorySegment.copy(content, ValueLayout.JAVA_BYTE, 0, buffer, 0, end);
            search.meter().pagesRead += Meter.pages(end, setup.pageSize());
            for (ByteReader in = new ByteReader(buffer); in.skip(0) < end; ) {
                long id = in.getVarLong();
                int length = in.getVarInt();
                search.consider(id, buffer, in.skip(length), length);
            }
        }
    }

    private record Bucket(Pass pass, long page) implements Region {
        @Override
        public void visit(Search search) {
            pass.read(page);
        }
    }

    @Override
    public void forEachItem(long page, LongPredicate wanted, Consumer<Item> action) {
        for (MappedReader in = new MappedReader(pages.map(page)); in.hasMore(); ) {
            Item.offer(in.getVarLong(), in, wanted, action);
        }
    }

    @Override
    public void forEachItemPage(LongConsumer action) {
        list.forEach(action::accept);
    }

    @Override
    public void forEachPage(LongConsumer action) {
        forEachItemPage(action);
    }

    @Override
    public Footprint footprint() {
        return Footprint.of(this::forEachPage, pages, setup.pageSize());
    }

    @Override
    public void check(Consumer<String> problems) {
        for (long page : list) {
            int count = items(page).size();
            if (count == 0) {
                problems.accept("page " + page + " is empty");
            } else if (count > 1 && pages.length(page) > setup.pageSize()) {
                problems.accept("page " + page + " holds " + count + " objects and overflows");
            }
        }
    }
}
