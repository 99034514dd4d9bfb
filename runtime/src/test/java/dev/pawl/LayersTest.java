package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final Path CLASSES = Path.of("target/classes");
    private static final JavaClasses RUNTIME = new ClassFileImporter().importPath(CLASSES);

    @Test
    void packagesHaveNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(RUNTIME);
    }

    @Test
    void eachLayerUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("basics")
                .definedBy("..error", "..message", "..input", "..json", "..file", "..thread")
                .layer("types")
                .definedBy("..type", "..conversion")
                .layer("rules")
                .definedBy("..version", "..matrix", "..client", "..model", "..rules")
                .layer("formats")
                .definedBy("..lock", "..store", "..jdbc", "..archive")
                .layer("registry")
                .definedBy(
                        "dev.pawl",
                        "..state",
                        "..check",
                        "..write",
                        "..fleet",
                        "..live",
                        "..read",
                        "..local",
                        "..host",
                        "..http")
                .whereLayer("basics")
                .mayNotAccessAnyLayer()
                .whereLayer("types")
                .mayOnlyAccessLayers("basics")
                .whereLayer("rules")
                .mayOnlyAccessLayers("basics", "types")
                .whereLayer("formats")
                .mayOnlyAccessLayers("basics", "types", "rules")
                .ensureAllClassesAreContainedInArchitecture()
                .check(RUNTIME);
    }

    @Test
    void nothingUsesReflection() {
        noClasses()
                .should()
                .accessClassesThat()
                .resideInAPackage("java.lang.reflect")
                .check(RUNTIME);
    }

    @Test
    void theModuleExportsTheApiAloneAndRequiresNoServer() {
        ModuleDescriptor module =
                ModuleFinder.of(CLASSES).find("dev.pawl").orElseThrow().descriptor();
        assertThat(module.exports().stream()
                        .filter(ModuleDescriptor.Exports::isQualified)
                        .map(each -> each.source() + " " + new TreeSet<>(each.targets()))
                        .toList())
                .containsExactly(
                        "dev.pawl.internal.fleet [dev.pawl.console]",
                        "dev.pawl.internal.input [dev.pawl.console, dev.pawl.input]",
                        "dev.pawl.internal.state [dev.pawl.console]",
                        "dev.pawl.internal.host [dev.pawl.jackson, dev.pawl.smallrye, dev.pawl.spring]",
                        "dev.pawl.internal.json [dev.pawl.console, dev.pawl.jackson, dev.pawl.openfeature, dev.pawl.smallrye, dev.pawl.spring]",
                        "dev.pawl.internal.local [dev.pawl.jackson, dev.pawl.smallrye, dev.pawl.spring]",
                        "dev.pawl.internal.message [dev.pawl.jackson, dev.pawl.spring]",
                        "dev.pawl.internal.model [dev.pawl.console, dev.pawl.jackson, dev.pawl.smallrye, dev.pawl.spring]",
                        "dev.pawl.internal.type [dev.pawl.console, dev.pawl.jackson, dev.pawl.openfeature, dev.pawl.smallrye, dev.pawl.spring]");
        assertThat(module.exports().stream()
                        .filter(each -> !each.isQualified())
                        .map(ModuleDescriptor.Exports::source)
                        .toList())
                .containsExactly("dev.pawl", "dev.pawl.error", "dev.pawl.http", "dev.pawl.matrix", "dev.pawl.version");
        assertThat(module.requires().stream()
                        .filter(required -> !required.modifiers().contains(ModuleDescriptor.Requires.Modifier.STATIC))
                        .map(ModuleDescriptor.Requires::name)
                        .toList())
                .containsExactly("java.base", "java.sql");
    }
}
