package dev.pawl.internal.host;

import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The interface between the runtime and the Spring Boot starter. A registry uses it if one of its sources of local
 * defaults implements it.
 */
public interface Host {
    /**
     * Is called before each bind, with no lock held, so it may bind too.
     *
     * @param group the object that is about to be bound
     * @return null if the framework has no config class for it
     */
    @Nullable
    Guest prepare(Object group);

    /** A source of local defaults whose entries come from config objects that the framework has already bound. */
    interface Keys {
        /** The texts under these names as they are written, for the sources of a merge. */
        Map<String, String> textsFor(List<String> names);
    }

    /** The framework's side of one group. It is called with the registry's lock held. */
    interface Guest {
        void attach(Handle handle);

        /** Tells each setting which of its rules to skip. It is called whenever one of them has changed. */
        void screen(Conditions process, List<Setting> settings);
    }

    /** One bound setting, with all its rules, whether they are skipped or not. */
    interface Setting {
        String name();

        /** The value of the local override, if there is one. */
        @Nullable
        Object override();

        boolean hasRules();

        void forEachRule(BiConsumer<Conditions, Object> action);

        /** The conditions and the value of the best rule that a context meets, among those that are not skipped. */
        Map.@Nullable Entry<Conditions, Object> winnerIn(Conditions context, Predicate<Conditions> isSkipped);

        /** From now on readers do not see these rules. Each comes with the reason. */
        void refuse(Map<Conditions, String> rules);
    }

    /** The registry's side of one group. */
    interface Handle {
        /**
         * Reads the local defaults again, and lets the framework validate the rules again. It throws if a default is
         * bad.
         */
        void reload();

        /** Tells the fleet at which revision the application has copied the values that it reads; 0 if it follows changes. */
        void markReadOnce(long revision);
    }
}
