package dev.pawl.internal.state;

import dev.pawl.version.Version;
import java.util.List;

/** What a writer can do about a finding. The console offers a link or a field for it, where the command prints its {@link #advice}. */
public sealed interface Remedy {
    /** The advice, which is printed after the finding's statement. */
    String advice();

    /** Cancel a scheduled change. */
    record Cancel(String id) implements Remedy {
        @Override
        public String advice() {
            return " To drop it, run pawl schedule cancel " + id + ".";
        }
    }

    /** Give the code at an earlier version a value of its own. That can be done only for a rule that is in force. */
    record ValueForOldCode(Version reader, boolean isLater) implements Remedy {
        @Override
        public String advice() {
            return " If any still run, give them a value with pawl rule set NAME VALUE --for-version " + reader
                    + " and the rule's conditions" + (isLater ? ", once the change has been made." : ".");
        }
    }

    /** Choose values that keep a relation for old code too. */
    record ValuesForOldCode() implements Remedy {
        @Override
        public String advice() {
            return " If such code still runs, choose values that it can follow, or give it one with --for-version.";
        }
    }

    /** Change both sides of a relation together. */
    record ChangeBoth(List<String> settings) implements Remedy {
        @Override
        public String advice() {
            return " Change the other setting first, or both in one edit.";
        }
    }

    /** See what the instances report. */
    record SeeInstances() implements Remedy {
        @Override
        public String advice() {
            return " Once the change has arrived, pawl instances shows whether it holds there.";
        }
    }

    /** See the revision that the statement names. */
    record SeeRevision(long number) implements Remedy {
        @Override
        public String advice() {
            return "";
        }
    }
}
