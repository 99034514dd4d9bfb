package dev.pawl.internal.write;

import dev.pawl.internal.state.Draft;

/** One way of changing the registry. It only says what the state afterwards is, and {@link WritePath} does the rest. */
public interface Proposer {
    /** Fills in the draft. Input that it cannot use is a finding of the draft. It may be asked again, with a new draft. */
    void propose(Draft draft);

    default Draft.Purpose purpose() {
        return Draft.Purpose.EDIT;
    }
}
