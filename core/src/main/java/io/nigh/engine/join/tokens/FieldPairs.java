package io.nigh.engine.join.tokens;

import io.nigh.metric.space.RecordSpace;
import java.util.List;

/**
 * Lists a record under the tokens of any two of some fields together, for fields whose own lists are long: many people
 * share a first name or a city, and few share both. A record outside these lists is inside those of at most one of the
 * fields, so all their floors but the highest hold. Its value is the whole record.
 */
record FieldPairs(RecordSpace space, List<Level> members) implements Scheme {
    @Override
    public void list(byte[] value, TokenBatch out) {
        add(value, false, out);
    }

    @Override
    public double seek(byte[] value, TokenBatch out) {
        return add(value, true, out);
    }

    private double add(byte[] record, boolean seeking, TokenBatch out) {
        List<byte[]> values = space.split(record);
        int first = out.size();
        int[] ends = new int[members.size() + 1];
        double sum = 0;
        double highest = 0;
        for (int i = 0; i < members.size(); i++) {
            Level member = members.get(i);
            if (seeking) {
                double floor = member.weight() * member.scheme().seek(values.get(member.field()), out);
                sum += Math.min(floor, highest);
                highest = Math.max(floor, highest);
            } else {
                member.scheme().list(values.get(member.field()), out);
            }
            ends[i + 1] = out.size() - first;
        }
        long[] singles = out.takeFrom(first);
        for (int i = 0; i < members.size(); i++) {
            for (int one = ends[i]; one < ends[i + 1]; one++) {
                singles[one] = TokenBatch.mix(singles[one] + members.get(i).field());
                for (int earlier = 0; earlier < ends[i]; earlier++) {
                    out.add(singles[earlier] + singles[one]);
                }
            }
        }
        return sum;
    }

    @Override
    public String toString() {
        return "two of " + members;
    }
}
