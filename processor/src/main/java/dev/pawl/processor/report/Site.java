package dev.pawl.processor.report;

import static java.util.Objects.requireNonNull;

import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;

/**
 * A place in the source. It goes by names, because an element is valid for one round and findings wait for the last.
 *
 * @param member a field or method, as its {@code toString()} gives it; empty for the class itself
 * @param attribute of Pawl's annotation there; empty for the element itself
 */
public record Site(String className, String member, String attribute) {
    public static Site of(Element element) {
        return element instanceof TypeElement type
                ? new Site(type.getQualifiedName().toString(), "", "")
                : new Site(
                        ((TypeElement) requireNonNull(element.getEnclosingElement()))
                                .getQualifiedName()
                                .toString(),
                        element.toString(),
                        "");
    }

    /** The value of this attribute or, if the source leaves it out, the element. */
    public Site at(String otherAttribute) {
        return new Site(className, member, otherAttribute);
    }
}
