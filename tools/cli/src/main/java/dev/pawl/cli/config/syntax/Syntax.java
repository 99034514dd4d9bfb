package dev.pawl.cli.config.syntax;

import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.FileFormat;
import java.util.List;

/** One format of config files. */
public sealed interface Syntax permits FlatSyntax, NestedSyntax {
    static Syntax of(FileFormat format) {
        return switch (format) {
            case PROPERTIES -> new PropertiesSyntax();
            case ENV -> new EnvSyntax();
            case YAML -> new YamlSyntax();
            case JSON -> new JsonSyntax();
            default -> throw new IllegalArgumentException(format + " is no format of config files");
        };
    }

    /** The documents that have something in them. The result means nothing if {@code faults} gets one. */
    List<Node> parse(Lines file, FileErrors faults);

    /**
     * Adds the edits that make some changes to one document.
     *
     * @param file ends in a line break
     * @throws Edits.Conflict if they cannot be made without touching something else
     */
    void rewrite(Lines file, Node document, List<Change> changes, Edits edits);

    /** Whether a change turns one key into one for each part of its value. */
    default boolean splitsKey(Lines file, Change.Put change) {
        return false;
    }

    /** What a person should write to make a change. */
    String advice(Lines file, Change.Put change);
}
