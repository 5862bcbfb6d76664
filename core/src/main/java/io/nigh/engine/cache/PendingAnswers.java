package io.nigh.engine.cache;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;

/** The answers that wait to be learnt. Searches add to it without a lock, and when it is full the oldest drop out. */
public final class PendingAnswers {
    private final Queue<AnswerIds> answers = new ConcurrentLinkedQueue<>();
    private final AtomicLong ids = new AtomicLong();

    public void add(AnswerIds answer) {
        answers.add(answer);
        ids.addAndGet(answer.ids().length);
        boolean more = true;
        while (more && ids.get() > LearntAnswers.MOST_IDS) {
            more = !take(1).isEmpty();
        }
    }

    /** Removes and returns the answers that are there now, oldest first. */
    public List<AnswerIds> drain() {
        return take(answers.size());
    }

    private List<AnswerIds> take(int most) {
        List<AnswerIds> taken = new ArrayList<>();
        while (taken.size() < most) {
            AnswerIds oldest = answers.poll();
            if (oldest == null) {
                break;
            }
            ids.addAndGet(-oldest.ids().length);
            taken.add(oldest);
        }
        return taken;
    }
}
