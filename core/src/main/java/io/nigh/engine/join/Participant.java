package io.nigh.engine.join;

/**
 * An object that takes part in a join.
 *
 * @param agreed what a partner must {@linkplain Agreement agree} with; empty if nothing
 */
@SuppressWarnings("ArrayRecordComponent")
record Participant(long id, byte[] object, byte[] agreed) {
    int bytes() {
        return object.length + agreed.length;
    }
}
