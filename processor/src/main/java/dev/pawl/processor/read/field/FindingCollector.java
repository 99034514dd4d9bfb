package dev.pawl.processor.read.field;

import dev.pawl.processor.read.source.Unresolved;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** What the reading of one class has found. A fault in one member does not stop the others from being read. */
public final class FindingCollector {
    public final List<Finding> findings = new ArrayList<>();

    /** Whether something is unresolved, so that a later round may read more. */
    public boolean incomplete;

    /** The step's result, or null if it has a fault, which then concerns the setting at {@code setting}. */
    public <T> @Nullable T attempt(Element element, @Nullable Site setting, Supplier<@Nullable T> step) {
        Finding finding;
        try {
            return step.get();
        } catch (Fault fault) {
            finding = fault.finding();
        } catch (Unresolved unresolved) {
            incomplete = true;
            finding = unresolved.finding(element);
        }
        findings.add(setting == null ? finding : finding.concerning(setting));
        return null;
    }

    public boolean hasErrors() {
        return findings.stream().anyMatch(Finding::isError);
    }
}
