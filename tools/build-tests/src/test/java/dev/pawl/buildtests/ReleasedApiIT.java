package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.testing.Programs;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiMethod;
import japicmp.model.JApiModifier;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Holds the exported API against that of each release. */
@Tag("matrix")
class ReleasedApiIT {
    /** The packages under {@code dev.pawl} that have an API. */
    static final String PACKAGES =
            "(annotation|error|http|matrix|version|processor|console|jackson|smallrye|spring|openfeature|gradle)";

    /** Of the command, only {@code ConfigTool} is API. */
    private static final Pattern EXPORTED =
            Pattern.compile("dev\\.pawl(\\." + PACKAGES + ")?\\.[A-Z][\\w$]*|dev\\.pawl\\.cli\\.ConfigTool");

    @Test
    void everyProgramForAReleaseStillCompilesAndLinks() throws Exception {
        assertThat(breaks(Release.first(), Release.current())).isEmpty();
        assertThat(breaks(Release.second(), Release.current())).isEmpty();
        assertThat(breaks(Release.third(), Release.current())).isEmpty();
    }

    @Test
    void everyBuildScriptForTheReleasedGradlePluginStillCompiles() throws Exception {
        Programs.find("gradle", "conda-forge's package gradle");
        List<JApiCmpArchive> released =
                List.of(new JApiCmpArchive(Release.third().gradlePlugin().toFile(), "released"));
        List<JApiCmpArchive> current =
                List.of(new JApiCmpArchive(Release.current().gradlePlugin().toFile(), "current"));
        assertThat(breaksIn(compare(released, current))).isEmpty();
        assertThat(breaksIn(compare(released, List.of()))).contains("dev.pawl.gradle.PawlExtension");
    }

    @Test
    void theConsoleTheStarterAndTheProviderAreCompared() throws Exception {
        assertThat(breaks(Release.third(), Release.first()))
                .containsAtLeast(
                        "dev.pawl.console.ConsoleServer",
                        "dev.pawl.spring.RegistryCustomizer",
                        "dev.pawl.openfeature.PawlProvider");
    }

    @Test
    void aMethodThatIsGoneCountsAsABreak() throws Exception {
        assertThat(breaks(Release.current(), Release.first()))
                .containsAtLeast("dev.pawl.RegistryBuilder", "dev.pawl.annotation.Setting");
    }

    @Test
    void aTypeThatIsGoneCountsAsABreak() throws Exception {
        List<JApiClass> withoutRuntime =
                compare(archives(Release.first()), archives(Release.first()).subList(0, 1));
        assertThat(breaksIn(withoutRuntime)).contains("dev.pawl.Registry");
    }

    private static List<String> breaks(Release before, Release after) {
        return breaksIn(compare(archives(before), archives(after)));
    }

    private static List<String> breaksIn(List<JApiClass> classes) {
        return classes.stream()
                .filter(type -> EXPORTED.matcher(type.getFullyQualifiedName()).matches())
                .filter(type -> type.getOldClass()
                        .filter(old -> Modifier.isPublic(old.getModifiers()))
                        .isPresent())
                .filter(type -> partsOf(type).anyMatch(ReleasedApiIT::isBroken) || gainsConstant(type))
                .map(JApiClass::getFullyQualifiedName)
                .toList();
    }

    private static Stream<JApiCompatibility> partsOf(JApiClass type) {
        return Stream.of(
                        List.of(type, type.getSuperclass()),
                        type.getInterfaces(),
                        type.getFields().stream()
                                .filter(field -> isExported(field.getAccessModifier()))
                                .toList(),
                        type.getConstructors().stream()
                                .filter(each -> isExported(each.getAccessModifier()))
                                .toList(),
                        type.getMethods().stream()
                                .filter(method ->
                                        isExported(method.getAccessModifier()) && !isNewAttributeWithDefault(method))
                                .toList())
                .flatMap(List::stream);
    }

    private static boolean isBroken(JApiCompatibility part) {
        return part.getCompatibilityChanges().stream()
                .anyMatch(change -> !change.isBinaryCompatible() || !change.isSourceCompatible());
    }

    private static boolean isExported(JApiModifier<AccessModifier> access) {
        return access.getOldModifier().or(access::getNewModifier).orElseThrow().getLevel()
                >= AccessModifier.PROTECTED.getLevel();
    }

    /** japicmp takes it for an abstract method that users would have to implement. */
    private static boolean isNewAttributeWithDefault(JApiMethod method) {
        return method.getChangeStatus() == JApiChangeStatus.NEW
                && method.getNewMethod().orElseThrow().getMethodInfo().getAttribute("AnnotationDefault") != null;
    }

    /** A new constant breaks a switch that covers the enum. */
    private static boolean gainsConstant(JApiClass type) {
        return type.getOldClass().orElseThrow().isEnum()
                && type.getFields().stream().anyMatch(field -> field.getChangeStatus() == JApiChangeStatus.NEW);
    }

    private static List<JApiClass> compare(List<JApiCmpArchive> before, List<JApiCmpArchive> after) {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.getClassPathEntries().addAll(Release.otherLibraries());
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        return new JarArchiveComparator(options).compare(before, after);
    }

    private static List<JApiCmpArchive> archives(Release release) {
        return release.apiJars().stream()
                .map(jar -> new JApiCmpArchive(jar.toFile(), release.version()))
                .toList();
    }
}
