package io.nigh.engine.cache;

import io.nigh.Learning;
import io.nigh.settings.LearningSettings;
import io.nigh.storage.Pages;
import io.nigh.util.ByteReader;
import io.nigh.util.ByteWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SequencedMap;
import java.util.function.ObjDoubleConsumer;

/**
 * What the inverted cache has learnt, as one page holds it: the answers to past queries. They name objects, not pages,
 * so they hold whatever becomes of the index, and the settings can change without training again.
 */
public final class LearntAnswers {
    /** Beyond so many ids in all, the answers that were seen longest ago are dropped. */
    public static final int MOST_IDS = 1 << 19;

    /** When an answer was last seen, counted in queries, and how often it had been by then, after fading. */
    private record Sighting(long last, double times) {}

    private final SequencedMap<AnswerIds, Sighting> answers = new LinkedHashMap<>();
    private Learning learning = Learning.DEFAULT;
    private int halfLife;
    private long queries;
    private long ids;

    /** Reads the page, or starts with nothing if there is none. */
    public static LearntAnswers read(Pages pages, long page) {
        LearntAnswers learnt = new LearntAnswers();
        if (page != Pages.NONE) {
            ByteReader in = new ByteReader(pages.read(page));
            in.getMap().forEach((name, value) -> learnt.use(learnt.learning.with(name, value)));
            learnt.queries = in.getVarLong();
            while (in.hasMore()) {
                Sighting sighting = new Sighting(in.getVarLong(), in.getDouble());
                long[] ids = new long[in.getVarInt()];
                for (int i = 0; i < ids.length; i++) {
                    ids[i] = (i == 0 ? 0 : ids[i - 1]) + in.getVarLong();
                }
                learnt.answers.put(new AnswerIds(ids), sighting);
                learnt.ids += ids.length;
            }
        }
        return learnt;
    }

    public byte[] encode() {
        ByteWriter out = new ByteWriter();
        out.putMap(learning.settings());
        out.putVarLong(queries);
        for (Map.Entry<AnswerIds, Sighting> each : answers.entrySet()) {
            long[] own = each.getKey().ids();
            out.putVarLong(each.getValue().last).putDouble(each.getValue().times);
            out.putVarLong(own.length);
            for (int i = 0; i < own.length; i++) {
                out.putVarLong(own[i] - (i == 0 ? 0 : own[i - 1]));
            }
        }
        return out.toArray();
    }

    public Learning learning() {
        return learning;
    }

    public void use(Learning settings) {
        learning = settings;
        halfLife = settings.get(LearningSettings.HALF_LIFE);
    }

    public void add(AnswerIds answer) {
        queries++;
        Sighting before = answers.get(answer);
        answers.putLast(answer, new Sighting(queries, before == null ? 1 : 1 + before.times * fading(before)));
        ids += before == null ? answer.ids().length : 0;
        while (ids > MOST_IDS) {
            ids -= answers.pollFirstEntry().getKey().ids().length;
        }
    }

    /** Hands over each answer with the number of queries that it now stands for. */
    public void forEach(ObjDoubleConsumer<AnswerIds> action) {
        boolean repeats = learning.get(LearningSettings.ORDERING) == LearningSettings.Ordering.QDG_FREQ;
        answers.forEach((answer, seen) -> action.accept(answer, (repeats ? seen.times : 1) * fading(seen)));
    }

    private double fading(Sighting sighting) {
        return halfLife == 0 ? 1 : Math.pow(0.5, (double) (queries - sighting.last) / halfLife);
    }
}
