package dev.pawl;

import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Delivery;
import dev.pawl.internal.fleet.Gap;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.store.Reads;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** How far a change has come in the {@link Fleet}. Immutable. */
public final class Arrival {
    private final List<InstanceReport> reached = new ArrayList<>();
    private final List<Deviation> deviations = new ArrayList<>();

    Arrival(Delivery delivery, List<Census.Member> members, Reads reads) {
        for (Census.Member member : members) {
            if (delivery.concerns(member)) {
                List<Gap> gaps = delivery.gapsOf(member, reads);
                gaps.forEach(gap -> deviations.add(new Deviation(gap)));
                if (gaps.isEmpty()) {
                    reached.add(new InstanceReport(member));
                }
            }
        }
    }

    /** Whether every live reader of the change has it. That is also so if none reports. */
    public boolean isComplete() {
        return deviations.isEmpty();
    }

    /** Whether a reader lags, so that waiting longer may help. */
    public boolean isUnderWay() {
        return deviations.stream().anyMatch(deviation -> deviation.kind() == Deviation.Kind.BEHIND);
    }

    /** The readers that have the change. */
    public List<InstanceReport> reached() {
        return Collections.unmodifiableList(reached);
    }

    /** The readers that do not, and why. */
    public List<Deviation> deviations() {
        return Collections.unmodifiableList(deviations);
    }

    @Override
    public String toString() {
        return "The change has reached " + Phrases.count(reached.size(), "instance")
                + (deviations.isEmpty() ? "." : ", but not these:" + Phrases.lines(deviations));
    }
}
