package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Annotations on types: in a record's components, and in a class that comes from another module. */
@InBothStyles
class NullableTest extends RealClassTestBase {
    private static final String SERVER =
            "public record Server(String host, @Nullable Integer port, List<@NotBlank String> tags) {}";
    private static final String BASE = """
            public abstract class Base {
                @Setting public @Nullable Integer limit;
                @Setting public List<@NotBlank String> names = List.of();
                @Setting public Map<String, List<@Min(1) @Max(5) Integer>> stars = Map.of();
                @Setting public List<@Pattern(regexp = "a", flags = Pattern.Flag.CASE_INSENSITIVE) @Pattern(regexp = ".") String> letters = List.of();
                @Setting public List<Server> servers = List.of(new Server("a", null, List.of()), new Server("b", 1, List.of()));
            }""";
    private static final String CONFIG = "@Settings(name = \"shop\") public class Config extends Base {}";

    @Test
    void aComponentMayBeLeftOut() {
        Object live = bindAsNew(config("", SERVER + "@Setting Server server = new Server(\"a\", 80, List.of());")
                .record());
        setRules("server={\"host\": \"b\", \"tags\": []}");
        assertThat(read(live, "server").toString()).isEqualTo("Server[host=b, port=null, tags=[]]");
    }

    @Test
    void aRecordedComponentStaysRequiredUntilTheNextVersion() {
        String members =
                "public record Server(String host, %s Integer port) {} @Setting(version = \"%s\") Server server = new Server(\"a\", 80);"
                        + " @Upgrade(setting = \"server\", to = \"2.0\") static Server parse(String host) { return new Server(host, 80); }";
        config("", "@Setting String server = \"a\";").record();
        config("", members.formatted("", "2.0")).record();
        config("", members.formatted("@Nullable", "2.0"))
                .compile("locked")
                .assertAdvice("NOTE", "as-recorded", "Optional");
        config("", members.formatted("@Nullable", "3.0")).record().bind(registry);
        setRules("server={\"host\": \"b\"}");
    }

    @Test
    void aClassFromAnotherModuleGivesTheSameLock() throws IOException {
        project.source("Server", IMPORTS + SERVER).source("Base", IMPORTS + BASE);
        Path library = project.check().output;
        project.source("Config", CONFIG).record();
        String inOneModule = project.lockText("shop");
        Files.delete(project.lock.resolve("shop.json"));

        project.remove("Server").remove("Base").uses(library.toString()).record();
        assertThat(project.lockText("shop")).isEqualTo(inOneModule);
        assertThat(inOneModule).containsMatch("(?s)shop.limit\", \"type\": \"Optional<.*notBlank");
    }

    @Test
    void soDoesOneFromTheModulePath(@TempDir Path other) {
        String modules =
                Project.LIBRARIES + File.pathSeparator + Project.pathOf(org.jspecify.annotations.Nullable.class);
        Path library = new Project(other)
                .file("module-info", "module parts { requires static org.jspecify; exports parts; }")
                .file(
                        "parts/Server",
                        "package parts; public record Server(@org.jspecify.annotations.Nullable Integer port) {}")
                .options("--module-path", modules, "-proc:none", "-nowarn", "-Xlint:none")
                .compile(List.of(), other.resolve("classes"))
                .output;
        project.options(
                        "--module-path",
                        library + File.pathSeparator + modules,
                        "--add-modules",
                        "parts,org.jspecify",
                        "-Xlint:none")
                .config("@Setting List<parts.Server> servers = List.of();")
                .record();
        assertThat(project.lockText("shop")).containsMatch("port\\W+Optional<");
    }
}
