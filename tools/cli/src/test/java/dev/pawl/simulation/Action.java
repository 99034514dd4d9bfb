package dev.pawl.simulation;

import java.util.List;

/** One step of a history. Any step can follow any other, so a history stays valid when steps are taken out. */
sealed interface Action {
    /** The settings of the simulated group. {@code MIN} can be at most {@code MAX}, and {@code NOTE} is text. */
    enum Setting {
        MIN,
        MAX,
        WAIT,
        NOTE
    }

    enum Via {
        /** By the setting's current name, in the current unit. */
        NAME,
        /** Through the declaration of the oldest running build, in its unit. */
        OLD_CODE,
        /** For the oldest running build alone. */
        FOR_OLD_CODE
    }

    /**
     * One step of an edit.
     *
     * @param where conditions such as {@code env=prod tenant=a}, or {@code 30% salt} for a share of the tenants
     * @param value {@code 5} is five of the setting's first unit, {@code 5+} is a little more, {@code big} is a large
     *     note, and {@code none} removes the rule
     * @param in the hours until it is made
     * @param hours how long it lasts; 0 for good
     */
    record Write(Setting setting, String where, String value, int in, int hours, Via via) {}

    record Edit(List<Write> writes) implements Action {}

    /** Removes each rule that has these conditions, with its schedule. */
    record Clear(String where) implements Action {}

    /** Cancels one of the listed changes. */
    record Cancel(int index) implements Action {}

    /** Reverts the latest revision, or one that many before it. */
    record Revert(int back) implements Action {}

    /** Lets time pass. Until the next wait, instances make scheduled changes only if {@code timersRun}. */
    record Wait(int hours, boolean timersRun) implements Action {}

    enum Change {
        NOTHING,
        NARROW,
        WIDEN,
        RENAME,
        DEFAULT,
        RELATION,
        FEATURE,
        PRIORITY,
        CONVERT,
        UPGRADE,
        CONVERT_BOTH,
        UPGRADE_BOTH
    }

    enum Route {
        /** A new instance binds. */
        BIND,
        /** An operator changes the stored setting, if a command can make that change. */
        COMMAND,
        /** The new build starts from the cache file while the database is down, and is never stored. */
        CACHE
    }

    record Deploy(Change change, Setting setting, int amount, Route route) implements Action {}

    /** Deploys a major version of {@code WAIT} that is made from itself and another setting. */
    record TakeIn(Setting other, boolean reversesFeatures, Route route) implements Action {}

    /** Where an instance has a value of its own for the first source of a merge. */
    enum Local {
        NOWHERE,
        DEFAULT,
        OVERRIDE
    }

    /**
     * Retires some settings, and makes two new ones from them. It is played on a copy of the registry.
     *
     * @param back how many builds before the latest the sources were recorded
     */
    record MergeAndSplit(List<Setting> sources, int back, Local local, Route route) implements Action {}

    /** Plans a build that has a new major version and no history. */
    record LoseLock(Setting setting) implements Action {}

    /** Starts an earlier build again. */
    record RollBack(int back) implements Action {}

    record Delete(Setting setting) implements Action {}

    /** Moves the registry to a new database by an export, and restarts the instances there. */
    record Export() implements Action {}

    record Prune() implements Action {}

    /** Counts the rules, and tries to treat the schedule as a setting. */
    record Browse() implements Action {}

    record Dump() implements Action {}

    /** Applies the last dump, with each of its ends moved by some hours. */
    record Apply(boolean prune, int laterEnds) implements Action {}
}
