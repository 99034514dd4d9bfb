package dev.pawl.simulation;

/** The model's answer to a step that the registry must refuse. */
final class Refused extends RuntimeException {
    private static final long serialVersionUID = 1;

    Refused(String why) {
        super(why, null, false, false);
    }

    static void unless(boolean holds, String why) {
        if (!holds) {
            throw new Refused(why);
        }
    }
}
