package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final String ROOT = "dev.pawl.processor";

    /** From the lowest to the highest. */
    private static final List<String> LAYERS = Stream.of(
                    ".report",
                    ".model",
                    ".read.source",
                    ".read.field",
                    ".read.constant",
                    ".read.accessor",
                    ".read.type",
                    ".read.construction",
                    ".read.value",
                    ".read.upgrade",
                    ".read",
                    ".check",
                    ".write",
                    ".fix",
                    ".ask",
                    ".build",
                    "")
            .map(name -> ROOT + name)
            .toList();

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        Set<String> seen = new HashSet<>();
        for (JavaClass type : new ClassFileImporter().importPath("target/classes")) {
            seen.add(type.getPackageName());
            type.getDirectDependenciesFromSelf()
                    .forEach(use -> assertWithMessage(use.getDescription())
                            .that(LAYERS.indexOf(use.getTargetClass().getPackageName()))
                            .isAtMost(LAYERS.indexOf(type.getPackageName())));
        }
        assertThat(seen).containsExactlyElementsIn(LAYERS);
    }
}
