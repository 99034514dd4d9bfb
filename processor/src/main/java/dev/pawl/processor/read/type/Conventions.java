package dev.pawl.processor.read.type;

import javax.lang.model.element.Element;

/**
 * How the fields of one group are read.
 *
 * @param user is in the package from which generated code must reach everything
 */
public record Conventions(Element user, boolean keepNulls, Adapters adapters, Purpose purpose) {
    public enum Purpose {
        SETTING,
        /** The parameter or result of an upgrade method, whose values need not meet the constraints of their classes. */
        OPERATION,
        /** As release 1.2 read a field: a record's components are never unset, and a class file has no annotations on its types. */
        RELEASE_1_2,
        /** As release 1.0 read a field: nothing is unset, and other libraries' annotations mean nothing. */
        FIRST_RELEASE
    }

    public Conventions forPurpose(Purpose other) {
        return new Conventions(user, keepNulls && other != Purpose.FIRST_RELEASE, adapters, other);
    }

    boolean honoursAnnotations() {
        return purpose == Purpose.SETTING || purpose == Purpose.RELEASE_1_2;
    }

    boolean isPresentRelease() {
        return purpose == Purpose.SETTING || purpose == Purpose.OPERATION;
    }

    public boolean isFirstRelease() {
        return purpose == Purpose.FIRST_RELEASE;
    }
}
