package dev.pawl.internal.rules;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.type.Shape;
import dev.pawl.version.Version;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Values that were written for a stated version of a setting, which may be older or newer than the stored one. */
public final class VersionedValues {
    private final Lineage lineage;
    private final Eras eras;
    private final @Nullable Version operation;

    /** Throws unless such values can be given the stored meaning. */
    public VersionedValues(Lineage lineage, Version version) {
        this.lineage = lineage;
        this.eras = new Eras(lineage);
        this.operation = lineage.upgrades().higherKey(version);
        Definition latest = lineage.latest();
        String lead = "The values are for version " + version + " of " + latest.name() + ", and the registry has "
                + latest.version() + ". ";
        if (version.major() > latest.version().major()) {
            throw new PawlException(lead + "A later major version may mean something else. Deploy it here first.");
        } else if (version.major() < lineage.versions().get(0).version().major()) {
            throw new PawlException(lead + "This registry does not know what they meant then. Write them for "
                    + latest.version() + ".");
        } else if (operation != null && !eras.convertsFrom(operation)) {
            throw new PawlException(lead
                    + "An upgrade method has converted its values since, and only the application can run that. Write them for "
                    + latest.version() + ", as " + Phrases.brief(latest.type()) + ".");
        }
    }

    /** The stored version whose type and meaning the values have. */
    public Definition source() {
        return operation == null ? lineage.latest() : eras.before(operation).orElseThrow();
    }

    /** The canonical value for the latest version, given a way to read it for a type. */
    public Json toPresent(Function<Shape, Json> read) {
        Json present =
                operation == null ? source().checkRule(read) : eras.toPresent(operation, source().checkRule(read));
        return lineage.latest().checkRule(type -> present);
    }
}
