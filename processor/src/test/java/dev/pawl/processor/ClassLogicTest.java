package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Setters, constructors and shared objects that make a class more than its initializers. */
class ClassLogicTest extends RealClassTestBase {
    @Test
    void aDefaultPassesThroughNoSetterOrConstructor() {
        bindAsNew(config("", """
                @Setting private long timeout = 30_000; void setTimeout(long seconds) { timeout = seconds * 1_000; }
                @Setting private List<String> hosts = new ArrayList<>(List.of("a")); void setHosts(List<String> more) { hosts.addAll(more); }
                @Setting long size = 1; public Config() {} Config(long size) { this.size = 2 * size; }
                @Setting(computed = true) SortedSet<String> names = new TreeSet<>(Comparator.reverseOrder());
                @Setting private Optional<String> user = Optional.empty(); Config withUser(String name) { user = Optional.ofNullable(name); return this; }""").record());
    }

    @Test
    void anItemsSetterRunsOnceAndOnlyForWhatIsGiven() {
        Object live = config("", """
                static class Step { @Setting private long millis = 5; long getMillis() { return millis; } void setMillis(long seconds) { millis = seconds * 1_000; } }
                @Setting List<Step> steps = List.of();""").record().bind(registry);
        setRules("steps=[{}, {\"millis\": 7}]");
        assertThat(ObjectText.of(read(live, "steps"))).isEqualTo("[{millis=5}, {millis=7000}]");
        assertThat(snapshot(live)).isEqualTo("{steps=[{millis=5}, {millis=7000}]}");
    }

    @Test
    void aSharedSectionIsReplacedAndNeverWrittenTo() {
        Build build = config("", """
                static class Pool { @Setting int size = 1; }
                static final Pool SHARED = new Pool();
                @Setting(computed = true) Pool a = SHARED; @Setting(computed = true) Pool b = SHARED;""").record();
        Object live = bindAsNew(build);
        setRules("a.size=5");
        assertThat(snapshot(live)).isEqualTo("{a={size=5}, b={size=1}}");
        assertThat(newInstance(build)).isEqualTo("{a={size=1}, b={size=1}}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "record Config(@Setting String host) { Config { if (host == null) { host = \"localhost\"; } } }",
                "class Config { @Setting final int port; Config(int port) { this.port = port == 0 ? 80 : port; } }"
            })
    void aDefaultThatAConstructorPutsInPlaceOfItsArgumentMustBeStated(String type) {
        project.source("Config", "@Settings(name = \"shop\") " + type)
                .check()
                .assertError(1, "bad-default", "replaces the value that it is given");
        project.source(
                        "Config",
                        "@Settings(name = \"shop\") " + type.replace("@Setting", "@Setting(defaultValue = \"80\")"))
                .record();
    }

    @Test
    void aDefensiveCopyIsNoSuchDefault() {
        project.source(
                        "Config",
                        "@Settings(name = \"shop\") record Config(@Setting List<String> hosts) { Config { hosts = List.copyOf(hosts); } }")
                .record();
    }

    @Test
    void aSecretInARecordThatIsAGroupTooIsNotStored() {
        config(
                        "",
                        "@Settings(name = \"db\") record Db(@Setting(secret = true) String password) {} @Setting Db db = new Db(\"hunter2\");")
                .recordAnyway()
                .assertError(2, "bad-declaration", "the secret password");
    }

    @Test
    void aSuperclassIsFollowedThroughTwoModules(@TempDir Path folder) {
        String base = new Project(folder.resolve("a"))
                .file(
                        "far/Base",
                        "package far; public abstract class Base { @dev.pawl.annotation.Setting public int port = 80; protected Base() { tune(); } protected void tune() {} }")
                .options("-nowarn")
                .record()
                .output
                .toString();
        String middle = new Project(folder.resolve("b"))
                .uses(base)
                .file("far/Middle", "package far; public class Middle extends Base {}")
                .record()
                .output
                .toString();
        project.uses(base).uses(middle);

        project.source(
                "Config",
                "@Settings(name = \"shop\") public class Config extends far.Middle { @Override protected void tune() { port = 443; } }");
        assertThat(project.check().errorTags()).containsExactly("bad-default");
        project.source("Config", "@Settings(name = \"shop\") public class Config extends far.Middle {}")
                .record();
        assertThat(project.lockText("shop")).contains("\"default\": 80");
    }

    @Test
    void aSubclassThatTakesOverAFieldMustTakeOverTheSetting() {
        String members =
                " private int limit = %d; public int getLimit() { return limit; } public void setLimit(int limit) { this.limit = limit; } }";
        project.source("Base", "public abstract class Base { @Setting" + members.formatted(1));
        String start = "@SuppressWarnings(\"all\") @Settings(name = \"shop\") public class Config extends Base {";
        project.source("Config", start + members.formatted(5))
                .check()
                .assertError(1, "bad-default", "put @Setting on this field too");
        Object live = project.source("Config", start + "@Setting" + members.formatted(5))
                .record()
                .bind(registry);
        assertThat(read(live, "limit")).isEqualTo(5);
        setRules("limit=7");
        assertThat(Build.call(Build.call(live, "snapshot"), "getLimit")).isEqualTo(7);
    }

    @Test
    void aConditionalPromotesOnlyWhatJavaPromotes() {
        bindAsNew(config("", """
                static final Number ONE = 1; static final Integer TWO = 2;
                @Setting String cast = "" + (true ? (Object) 1 : 2.0); @Setting String field = "" + (true ? ONE : 2.0);
                @Setting String boxed = "" + (true ? TWO : 2.0); @Setting String nested = "" + (true ? (false ? "a" : 1) : 2.0);
                @Setting String mixed = "" + (true ? (false ? true : 1) : 2.0); @Setting boolean same = TWO == 2;""").record());
    }

    @Test
    void twoObjectsAreNotComparedByValue() {
        config("", "static final Long A = 999L, B = 999L; @Setting boolean same = A == B;")
                .check()
                .assertError(2, "bad-default", "computed = true");
    }

    @Test
    void whatAValueWillLoseIsAWarningUntilItIsRecorded() {
        String item =
                "static class Host { @Setting String name = \"\"; int weight; transient int hits; } @Setting List<Host> hosts = List.of();";
        config("", item).recordAnyway().assertOnly("WARNING 2: [pawl:left-out]", "for Host.weight, which");
        config("", item).check().assertClean();
        config(
                        "",
                        item
                                + "@Setting Map<String, Integer> steps = com.google.common.collect.ImmutableMap.of(\"z\", 1, \"a\", 2);")
                .recordAnyway()
                .assertOnly("NOTE 2: [pawl:order]", "shop.steps");
    }

    @Test
    void generatedCodeIsMarkedSo() throws IOException {
        try (Stream<Path> files = Files.walk(config("", "@Setting int size;").record().output)) {
            Path source = files.filter(file -> file.endsWith("LiveConfig.java"))
                    .findFirst()
                    .orElseThrow();
            assertThat(Files.readString(source)).contains("@Generated(\"dev.pawl.processor.PawlProcessor\")");
        }
    }

    @Test
    void noSubclassGetsPastASettingInSilence() {
        project.source(
                "Base",
                "public abstract class Base { @Setting int limit = 1; public int getLimit() { return limit; } }");
        String start = "@SuppressWarnings(\"all\") @Settings(name = \"shop\") public class Config extends Base {";
        assertThat(project.source("Config", start + "int limit = 5; }").check().errorTags())
                .containsExactly("bad-default");
        assertThat(project.source("Config", start + "public int getLimit() { return 9; } }")
                        .check()
                        .errorTags())
                .containsExactly("bad-declaration");
        project.source("Config", start + "public int getLimit() { return super.getLimit(); } }")
                .record();
    }
}
