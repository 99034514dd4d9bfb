package dev.pawl.gradle.internal;

import javax.inject.Inject;
import org.gradle.api.configuration.BuildFeatures;

/** Tells whether the build runs with Isolated Projects. */
public class Isolation {
    private final BuildFeatures features;

    /** Called by Gradle. */
    @Inject
    public Isolation(BuildFeatures features) {
        this.features = features;
    }

    /** If so, a project may not ask which tasks another task depends on. */
    public boolean isOn() {
        return features.getIsolatedProjects().getActive().get();
    }
}
