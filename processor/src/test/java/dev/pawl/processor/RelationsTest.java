package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Context;
import dev.pawl.error.PawlException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@InBothStyles
class RelationsTest extends RealClassTestBase {
    private static final String POOL = """
            @Setting(atMost = "maxSize") int minIdle = 2; @Setting long maxSize = 10;
            @Setting(atLeast = "1s", lessThan = "sessionTimeout") Duration heartbeat = Duration.ofSeconds(3);
            @Setting Duration sessionTimeout = Duration.ofMinutes(1); @Setting(atMost = "1MB") ByteSize buffer = ByteSize.ofKilobytes(8);
            @Setting(requires = "host") boolean enabled; @Setting String host;""";

    private String refusalOf(String name, String value) {
        return assertThrows(PawlException.class, () -> registry.admin().setRule("shop." + name, Context.empty(), value))
                .getMessage();
    }

    @Test
    void theRegistryEnforcesWhatTheClassSays() {
        config("", POOL).record().bind(registry);
        assertThat(refusalOf("maxSize", "1")).contains("shop.minIdle must be at most shop.maxSize");
        assertThat(refusalOf("heartbeat", "500ms")).contains("is less than 1s");
        assertThat(refusalOf("heartbeat", "1m")).contains("must be less than shop.sessionTimeout");
        assertThat(refusalOf("buffer", "2MB")).contains("is more than 1MB");
        assertThat(refusalOf("enabled", "true")).contains("shop.enabled requires shop.host");
        config("", POOL).compile("locked").assertClean();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @Setting(atMost = "maxSiz") int min; @Setting int maxSize;                 | Did you mean shop.maxSize?
            @Setting(atMost = "wait") int min; @Setting Duration wait = Duration.ZERO; | int32 and duration cannot be compared
            @Setting(atMost = "b") int a; @Setting(atMost = "a") int b;                | cycle
            @Setting(atMost = "b") int a = 3; @Setting int b = 2;                      | shop.a is 3 by default, and shop.b is 2 by default
            @Setting(requires = "b") boolean a = true; @Setting String b;              | shop.a requires shop.b
            @Setting(requires = "b") boolean a; @Setting int b;                        | is always set
            @Setting(atLeast = "1s") Duration a = Duration.ZERO;                       | is less than 1s
            @Setting(atLeast = "1") Duration a = Duration.ZERO;                        | has no unit
            @Setting(atLeast = "1s") String a = "";                                    | and not to str
            @Setting(atLeast = "a b") int a;                                           | malformed
            """)
    void aRelationThatCannotHoldFailsTheBuild(String members, String cause) {
        config("", members).check().assertError(2, "relation", cause);
    }

    @Test
    void aRelationIsAMinorStepAndALooserBoundAMajorOne() {
        config("", "@Setting int a; @Setting int b; @Setting(atMost = \"9s\") Duration c = Duration.ZERO;")
                .record();
        config(
                        "",
                        "@Setting(atMost = \"b\") int a; @Setting int b; @Setting(atMost = \"9s\") Duration c = Duration.ZERO;")
                .check()
                .assertError(2, "unversioned-change", "version = \"1.1\"");
        config(
                        "",
                        "@Setting int a; @Setting int b; @Setting(version = \"1.1\", atMost = \"10s\") Duration c = Duration.ZERO;")
                .check()
                .assertError(2, "needs-major", "2.0");
        config(
                        "",
                        "@Setting(version = \"1.1\", atMost = \"b\") int a; @Setting int b; @Setting(version = \"1.1\", atMost = \"8s\") Duration c = Duration.ZERO;")
                .record();
    }

    @Test
    void renamingTheOtherSettingOrTheSectionNeedsNoStepOfItsOwn() {
        String pool =
                "static class Pool { @Setting(atMost = {\"%s\", \"ceiling\"}) int min; %s = 5; } @Setting int ceiling = 4; ";
        config("", pool.formatted("max", "@Setting int max") + "@Setting Pool pool = new Pool();")
                .record()
                .bind(registry);
        String renamed = pool.formatted("most", "@Setting(version = \"1.1\", aliases = \"max\") int most");
        config("", renamed + "@Setting Pool pool = new Pool();").record().bind(registry);
        assertThat(refusalOf("pool.min", "5")).contains("must be at most shop.ceiling");
        config("", renamed + "@Setting(version = \"1.1\", aliases = \"pool\") Pool db = new Pool();")
                .record()
                .bind(registry);
        assertThat(refusalOf("db.most", "-1")).contains("shop.db.min must be at most shop.db.most");
    }
}
