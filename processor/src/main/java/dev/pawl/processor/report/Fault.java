package dev.pawl.processor.report;

import dev.pawl.error.PawlException;
import java.util.function.Supplier;

/** Stops the reading of one setting, operation or group with a finding. */
public final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Finding finding;

    public Fault(Tag tag, Site site, String message) {
        this(Finding.error(tag, site, message));
    }

    public Fault(Finding finding) {
        super(finding.message(), null, false, false);
        this.finding = finding;
    }

    /** Runs one of the runtime's checks, and puts its refusal at a site. */
    public static <T> T check(Tag tag, Site site, String subject, Supplier<T> step) {
        try {
            return step.get();
        } catch (PawlException e) {
            throw new Fault(tag, site, subject + ": " + e.getMessage());
        }
    }

    public Finding finding() {
        return finding;
    }
}
