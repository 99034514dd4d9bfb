package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only an interface has. The tests marked {@link InBothStyles} cover what it shares with a class. */
class InterfacesTest extends RealClassTestBase {
    private Project mapping(String members) {
        return project.source(
                "Config",
                IMPORTS + "@Settings(name = \"shop\", features = \"tenant\") public interface Config {\n" + members
                        + "\n}");
    }

    private List<String> names() {
        return registry.settings().stream()
                .map(setting -> setting.latest().name())
                .toList();
    }

    @Test
    void aClassBecomesAnInterfaceWithNoNewVersion() {
        String members = """
                /** Tries. */ @Setting(min = 0) int retries = 3;
                @Setting String host; @Setting @Nullable Integer port; @Setting List<@NotBlank String> tags;
                @Setting(secret = true) String password; @Setting(computed = true) int threads = "ab".length();
                static class Pool { @Setting Duration idle = Duration.ofSeconds(5); } @Setting final Pool pool = new Pool();
                @Setting List<Pool> others = List.of();""";
        String asClass = snapshot(config(KEEP_NULLS, members).record().bind(registry));
        String lock = project.lockText("shop");

        project.style(Style.INTERFACE);
        Build build = config(KEEP_NULLS, members).compile("locked").assertClean();

        assertThat(build.load("Config").isInterface()).isTrue();
        assertThat(snapshot(build.bind(registry))).isEqualTo(asClass);
        project.record();
        assertThat(project.lockText("shop")).isEqualTo(lock);
    }

    @Test
    void aSnapshotIsAValueThatHidesItsSecrets() {
        Object live = mapping("""
                int RETRIES = 3;
                @Setting default int retries() { return RETRIES; }
                @Setting(secret = true) default String getPassword() { return "hunter2"; }
                @Setting default int[] values() { return new int[] {1, 2}; }
                interface Pool { @Setting boolean isFair(); }
                Pool pool();
                default int twice() { return 2 * retries(); }""").record().bind(registry);
        Object before = Build.call(live, "snapshot");
        registry.admin().setRule("shop.retries", ACME, "5");
        Object forAcme = Build.call(live, "snapshot", ACME);

        assertThat(names()).containsExactly("shop.retries", "shop.password", "shop.values", "shop.pool.fair");
        assertThat(forAcme.toString())
                .isEqualTo("Config[retries=5, password=(secret), values=[1, 2], pool=Pool[fair=false]]");
        assertThat(Set.of(before, forAcme)).contains(Build.call(live, "snapshot"));
        assertThat(before).isNotEqualTo(forAcme);
    }

    @Test
    void settingsAreInheritedFromOtherInterfacesAndModules(@TempDir Path folder) throws IOException {
        Build library = new Project(folder)
                .uses(Project.pathOf(org.jspecify.annotations.Nullable.class))
                .options("-Xlint:-processing")
                .file("far/Common", """
                package far;
                import dev.pawl.annotation.*;
                public interface Common<T> {
                    @Setting default int port() { return 443; }
                    @Setting default int size() { return 1; }
                    @Setting @org.jspecify.annotations.Nullable Integer limit();
                    @Setting java.util.List<T> steps();
                }""")
                .recordAnyway();
        project.uses(library.output.toString())
                .source("Named", "interface Named { @Setting default String name() { return \"a\"; } }")
                .source("Config", """
                        @Settings(name = "shop") public interface Config extends Named, far.Common<Duration> {
                            @Setting @Override default int size() { return 2; }
                        }""");

        Build build = project.record();
        Files.move(library.output.resolve("far"), build.output.resolve("far"));

        assertThat(Build.call(build.bind(registry), "snapshot").toString())
                .isEqualTo("Config[port=443, limit=null, steps=[], name=a, size=2]");
        assertThat(typeOf("steps")).isEqualTo("Sequence<duration>");
    }

    @Test
    void anOverrideWithoutTheAnnotationWouldChangeTheDefaultUnseen() {
        project.source("Base", "interface Base { @Setting default int size() { return 1; } }")
                .source(
                        "Config",
                        "@Settings(name = \"shop\") interface Config extends Base {\n default int size() { return 2; } }")
                .check()
                .assertError(2, "bad-default", "Put @Setting on this method too");
    }

    @Test
    void aDefaultMethodWithLogicIsComputed() {
        String methods =
                "@Setting default int min() { return 2; }\n@Setting%s default int max() { int base = min(); return base * 2; }";
        mapping(methods.formatted("")).check().assertError(3, "bad-default", "Set computed = true");

        assertThat(read(mapping(methods.formatted("(computed = true)")).record().bind(registry), "max"))
                .isEqualTo(4);
    }

    @Test
    void aSectionWithoutAnAnnotationGetsOneWhenItIsRenamed() {
        String section = "interface Pool { @Setting int size(); }\nPool %s();";
        mapping(section.formatted("pool")).record().bind(registry);
        setRules("pool.size=7");

        mapping(section.formatted("pools"));
        assertThat(project.fix().left()).isEmpty();

        assertThat(Project.read(project.sourceOf("Config")))
                .contains("@Setting(version = \"1.1\", aliases = \"pool\")\nPool pools();");
        assertThat(read(project.record().bind(registry), "pools.size")).isEqualTo(7);
    }

    @Test
    void anItemNeedsEachOfItsMethodsToBeASetting() {
        mapping("interface Server { @Setting int port(); String host(); }\n@Setting List<Server> servers();")
                .check()
                .assertError(3, "bad-type", "no value for Server.host()");
    }
}
