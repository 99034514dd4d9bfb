package dev.pawl.processor.read.source;

import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** The class refers to something that another processor may yet generate, so it has to wait for a later round. */
public final class Unresolved extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final Tag tag;

    public Unresolved(String what) {
        this(
                Tag.BAD_DECLARATION,
                what
                        + " cannot be resolved.\n  Import it, or put the processor that generates it on the processor path.");
    }

    private Unresolved(Tag tag, @Nullable String message) {
        super(message, null, false, false);
        this.tag = tag;
    }

    public Unresolved as(Tag other) {
        return new Unresolved(other, getMessage());
    }

    /** What to report if no later round resolves it. */
    public Finding finding(Element element) {
        return Finding.error(tag, Site.of(element), element.getSimpleName() + ": " + getMessage());
    }
}
