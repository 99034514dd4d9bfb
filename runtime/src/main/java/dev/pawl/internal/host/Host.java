package dev.pawl.internal.host;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A framework that keeps config objects of its own. A registry has one if a source of its local defaults implements this. */
public interface Host {
    /**
     * Is called before each bind, with no lock held, so it may bind too.
     *
     * @param group the object that is about to be bound
     * @return null if the framework has no config class for it
     */
    @Nullable
    Guest prepare(Object group);

    /** The framework's side of one group. It is called with the registry's lock held. */
    interface Guest {
        void attach(Handle handle);

        /** Whether to ask for objections in each context that a rule names, and not only in the process's. */
        boolean validatesEveryContext();

        /** What is wrong with a config object that has these values, by the names of their settings. Each is a sentence. */
        Set<String> objectionsTo(Map<String, Object> values);
    }

    /** The registry's side of one group. */
    interface Handle {
        /** Asks for the local defaults and the objections again; throws if a default is bad. */
        void reload();

        /** Tells the fleet at which revision the application has copied the values that it reads; 0 if it follows changes. */
        void markReadOnce(long revision);
    }
}
