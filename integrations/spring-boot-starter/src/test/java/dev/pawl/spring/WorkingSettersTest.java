package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Registry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Setters that reach beyond their own field. Pawl runs them on copies, and those must leave the bean alone. */
class WorkingSettersTest extends CompiledApplicationTestBase {
    private static final Context ACME = Context.of("tenant", "acme");

    private void shop(String declaration) {
        compile(
                "@ConfigurationProperties(\"shop\") @Settings(name = \"shop\", features = \"tenant\", keepNulls = true) public "
                        + declaration,
                List.of("Shop"));
        run(true, List.of(), context -> bean(context, "Shop"));
    }

    private String alone(String... properties) {
        return run(false, List.of(properties), context -> bean(context, "Shop"));
    }

    /** The bean after a snapshot for acme, and that snapshot. */
    private List<String> withPawl(String... properties) {
        return run(true, List.of(properties), context -> {
            Object live =
                    context.getBean(ClassUtils.resolveClassName("app.LiveConfig_Shop", application.getClassLoader()));
            Object snapshot = ReflectionUtils.invokeMethod(
                    ReflectionUtils.findMethod(live.getClass(), "snapshot", Context.class), live, ACME);
            return List.of(bean(context, "Shop"), snapshot.toString());
        });
    }

    private void setForAcme(String setting, String value) {
        try (Registry operator = Registry.open(url())) {
            operator.admin().setRule(setting, ACME, value);
        }
    }

    @Test
    void anItemAnArrayAndAHelperAreChangedOnce() {
        shop("""
                static class Shop {
                    public static class Server { String url; public void setUrl(String url) { this.url = url; } public String toString() { return url; } }
                    static class Helper { final List<String> tags = new ArrayList<>(); }
                    @Setting int size;
                    List<Server> servers = List.of();
                    String[] paths = {};
                    final Helper helper = new Helper();
                    public void setSize(int size) { this.size = size; }
                    public void setServers(List<Server> all) { all.forEach(each -> each.url += "/v1"); servers = all; }
                    public void setPaths(String[] all) { all[0] += "!"; paths = all; }
                    public void setTags(List<String> tags) { helper.tags.addAll(tags); }
                    public String toString() { return size + " " + servers + Arrays.toString(paths) + helper.tags; }
                }""");
        String[] given = {"shop.servers[0].url=a", "shop.paths=p", "shop.tags=a,b", "shop.size=1"};
        assertThat(withPawl(given)).containsExactly(alone(given), alone(given));

        setRules(Map.of("shop.size", "9"));
        List<String> withRule = withPawl(given);

        given[3] = "shop.size=9";
        assertThat(withRule).containsExactly(alone(given), alone(given));
    }

    @Test
    void aTenantsRuleReachesItsSnapshotAsAPropertyAndNeverTheBean() {
        shop("""
                static class Shop {
                    @Setting private int core = 1;
                    @Setting private int max = 2;
                    final java.util.concurrent.atomic.AtomicInteger limit = new java.util.concurrent.atomic.AtomicInteger(1);
                    final java.util.function.IntSupplier twice = () -> 2 * core;
                    public void setCore(int core) { this.core = core; max = Math.max(max, core); limit.set(core); }
                    public void setMax(int max) { this.max = max; }
                    public String toString() { return core + " " + max + " " + limit + " " + twice.getAsInt(); }
                }""");
        setForAcme("shop.core", "9");

        assertThat(withPawl()).containsExactly(alone(), alone("shop.core=9")).inOrder();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "@Setting String dir = \"d/\"; public void setDir(String v) { dir = v.endsWith(\"/\") ? v : v + \"/\"; }",
                "@Setting public String dir = \"d/\"; public void setDir(String v) { dir = v.endsWith(\"/\") ? v : v + \"/\"; }",
                "@Setting final List<String> dir = new ArrayList<>(); public void setDir(List<String> v) { dir.clear(); v.forEach(each -> dir.add(each + \"/\")); }"
            })
    void aSetterRunsAlthoughGeneratedCodeCouldReachItsField(String members) {
        shop("static class Shop { " + members + " public String toString() { return dir.toString(); } }");
        setForAcme("shop.dir", "r");

        assertThat(alone("shop.dir=r")).contains("r/");
        assertThat(withPawl()).containsExactly(alone(), alone("shop.dir=r")).inOrder();
    }

    @Test
    void aDefaultValueKeepsItsConverterBesideARule() {
        compile("""
                public record Url(String text) {}
                @org.springframework.context.annotation.Bean @ConfigurationPropertiesBinding
                static org.springframework.core.convert.converter.Converter<String, Url> urls() {
                    return new org.springframework.core.convert.converter.Converter<String, Url>() { public Url convert(String host) { return new Url("https://" + host); } };
                }
                @ConfigurationProperties("shop") @Settings(name = "shop")
                public record Shop(@Setting @DefaultValue("3") int max, @DefaultValue("host") Url url) {}""", List.of("Shop"));
        run(true, List.of(), context -> bean(context, "Shop"));
        setRules(Map.of("shop.max", "5"));

        assertThat(withPawl().get(0)).isEqualTo(alone("shop.max=5"));
    }

    @Test
    void aSetterWithAUnitOfItsOwnIsPassedOver() {
        shop("""
                static class Shop {
                    @Setting Duration timeout = Duration.ofSeconds(1);
                    public void setTimeout(long seconds) { timeout = Duration.ofSeconds(seconds); }
                    public String toString() { return "" + timeout; }
                }""");
        setRules(Map.of("shop.timeout", "30s"));

        assertThat(withPawl("shop.timeout=5")).containsExactly("PT30S", "PT30S");
    }

    @Test
    void aCollectionWithOnlyAGetterIsFilledInPlace() {
        shop("""
                static class Shop {
                    @Setting final Map<Integer, String> names = new TreeMap<>();
                    public Map<Integer, String> getNames() { return names; }
                    public String toString() { return names.getClass().getSimpleName() + names; }
                }""");
        setRules(Map.of("shop.names", "{\"10\": \"b\", \"9\": \"a\"}"));

        assertThat(withPawl().get(0)).isEqualTo(alone("shop.names.10=b", "shop.names.9=a"));
    }

    @Test
    void aNullThatWouldRunAConstructorOnItsOwnResultIsSkipped(CapturedOutput output) {
        shop(
                "record Shop(@Setting @DefaultValue(\"h\") @org.jspecify.annotations.Nullable String host, String url) { public Shop { url += \"/v1\"; } }");
        setRules(Map.of("shop.host", "null"));

        assertThat(withPawl("shop.url=u").get(0)).isEqualTo(alone("shop.url=u"));
        assertThat(output.toString()).contains("a second call would change url again");
    }
}
