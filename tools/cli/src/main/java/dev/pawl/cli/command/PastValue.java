package dev.pawl.cli.command;

import dev.pawl.Catalog;
import dev.pawl.Context;
import dev.pawl.Internals;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.internal.message.Phrases;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a context read of a setting at a past time.
 *
 * @param now null if the setting has been deleted since
 */
record PastValue(StoredSetting then, @Nullable StoredSetting now, String value) {
    static PastValue of(Catalog catalog, String name, Context context, Instant time) {
        StoredSetting then = catalog.lookup(name, context, time)
                .orElseThrow(() -> new PawlException(
                        name + " did not exist at " + time + ". pawl history " + name + " says when it did."));
        List<Rule> met = then.rulesFor(context);
        if (met.isEmpty() && then.latest().isComputed()) {
            throw new PawlException(
                    "No rule of " + then.name() + " applied then, and each instance computed the default for itself.");
        }
        return new PastValue(
                then,
                Internals.isDeleted(then) ? null : catalog.lookup(name, context).orElse(null),
                met.isEmpty() ? then.defaultValue() : met.get(0).value());
    }

    /** The value in the unit that a name has, so that it can be written back under that name. */
    String under(String name) {
        if (name.equals(then.name()) && (now == null || !name.equals(now.name()))) {
            return value;
        } else if (now == null) {
            throw new PawlException("At that time it was " + then.name()
                    + ". It has been deleted since, with its conversions, so ask under that name.");
        }
        try {
            boolean isConverted = now.upgrades().stream().anyMatch(to -> to.compareTo(then.version()) > 0);
            return then.aliases().contains(name) && !name.equals(now.name())
                    ? Internals.valueUnder(then, name, value)
                    : Internals.valueUnder(now, name, isConverted ? now.convert(then.version(), value) : value);
        } catch (PawlException inexact) {
            throw new PawlException(
                    "At that time it was " + then.name() + " " + then.version() + ", with the value "
                            + Phrases.brief(value) + ". That has no exact form under the name " + name + ".",
                    inexact);
        }
    }
}
