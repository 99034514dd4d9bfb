package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Waiting.await;
import static java.util.stream.Collectors.joining;

import com.example.orders.LiveLimits;
import com.example.orders.LiveMailProperties;
import com.example.orders.LiveOrderProperties;
import com.example.orders.MailProperties;
import com.example.orders.OrderProperties;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.SettingType;
import java.lang.reflect.Field;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class ValuesTest extends StarterTestBase {
    @ParameterizedTest
    @ValueSource(strings = {"default", "production"})
    void everyBeanAndLiveClassHasWhatTheBeanHadWithoutPawl(String profile, CapturedOutput output)
            throws IllegalAccessException {
        ConfigurableApplicationContext before = start("--spring.profiles.active=" + profile, WITHOUT_PAWL);
        ConfigurableApplicationContext after = start("--spring.profiles.active=" + profile);
        Map<String, Object> expected = fieldsOf(before.getBean(OrderProperties.class));
        assertThat(expected)
                .containsAtLeast("maxRetries", profile.equals("default") ? 5 : 7, "path", "/orders", "pool", 12);
        assertThat(fieldsOf(after.getBean(OrderProperties.class))).isEqualTo(expected);
        LiveOrderProperties live = after.getBean(LiveOrderProperties.class);
        assertThat(fieldsOf(live.snapshot())).isEqualTo(expected);
        assertThat(live.path()).isEqualTo("/orders");
        assertThat(live.note()).hasValue("null");
        assertThat(after.getBean(MailProperties.class)).isEqualTo(before.getBean(MailProperties.class));
        assertThat(after.getBean(LiveMailProperties.class).snapshot()).isEqualTo(before.getBean(MailProperties.class));
        assertThat(output.toString()).doesNotContain("does not give all that the bean");
    }

    /** Spring alone cannot read the two that have been converted. */
    private static Map<String, Object> fieldsOf(OrderProperties order) throws IllegalAccessException {
        Map<String, Object> fields = new TreeMap<>();
        for (Field field : OrderProperties.class.getFields()) {
            fields.put(field.getName(), field.get(order));
        }
        fields.keySet().removeAll(List.of("timeoutMillis", "linger"));
        fields.put("ports", Arrays.toString(order.ports));
        fields.put("pool", order.pool.size);
        return fields;
    }

    @Test
    void aClassThatSpringDoesNotBindGetsTheKeysUnderItsName() {
        LiveLimits limits = start().getBean(LiveLimits.class);
        assertThat(limits.perMinute()).isEqualTo(100);
        assertThat(limits.window()).isEqualTo(Duration.ofMillis(500));
        assertThat(limits.body().toBytes()).isEqualTo(2048);
        assertThat(limits.byPlan()).containsExactly("free", 10, "paid", 1000);
    }

    @Test
    void aRuleChangesTheLiveClassAtOnceAndTheBeanAtTheNextStart() {
        List<Object> events = new CopyOnWriteArrayList<>();
        ConfigurableApplicationContext first = start("--pawl.context.environment=production");
        first.addApplicationListener(ApplicationListener.forPayload(events::add));
        setRule("order.maxRetries", Context.of("environment", "production"), "9");
        await("the event", () -> events.contains(new SettingsChangedEvent("order")));
        assertThat(first.getBean(LiveOrderProperties.class).maxRetries()).isEqualTo(9);
        assertThat(first.getBean(OrderProperties.class).maxRetries).isEqualTo(5);

        Map.of(
                        "order.ports",
                        "[1]",
                        "order.hosts",
                        "x,y",
                        "order.headers",
                        "{\"A\":\"b\"}",
                        "order.note",
                        "null",
                        "order.port",
                        "8",
                        "order.pool.size",
                        "2",
                        "mail.port",
                        "587",
                        "mail.tls.required",
                        "true")
                .forEach((setting, value) -> setRule(setting, Context.empty(), value));
        ConfigurableApplicationContext next = start("--pawl.context.environment=production");
        OrderProperties order = next.getBean(OrderProperties.class);
        order.hosts.add("z");
        assertThat(Arrays.asList(
                        order.maxRetries,
                        order.ports[0],
                        order.hosts,
                        order.headers,
                        order.note,
                        order.port,
                        order.pool.size))
                .containsExactly(9, 1, List.of("x", "y", "z"), Map.of("A", "b"), null, 8, 2)
                .inOrder();
        assertThat(next.getBean(MailProperties.class))
                .isEqualTo(new MailProperties(
                        "smtp.eu.example", 587, "hunter2-eu", new MailProperties.Tls("TLSv1.3", true)));
        assertThat(start().getBean(OrderProperties.class).maxRetries).isEqualTo(5);
    }

    @Test
    void keysFromBeforeAConversionKeepTheirMeaning(CapturedOutput output) {
        ConfigurableApplicationContext application = start();
        assertThat(application.getBean(OrderProperties.class).timeoutMillis).isEqualTo(45_000);
        assertThat(application.getBean(LiveOrderProperties.class).timeoutMillis())
                .isEqualTo(45_000);
        assertThat(application.getBean(OrderProperties.class).linger).isEqualTo(Duration.ofSeconds(20));
        assertThat(application.getBean(LiveOrderProperties.class).linger()).isEqualTo(Duration.ofSeconds(20));
        List<String> warnings =
                output.toString().lines().filter(line -> line.contains("WARN")).toList();
        assertThat(warnings).hasSize(1);
        assertThat(warnings.get(0))
                .containsMatch(
                        "shop.order.timeout-seconds in .*application.yml.*Rename it to shop.order.timeout-millis");
    }

    @Test
    void theStrongerSourceWinsWhicheverNameItUses(CapturedOutput output) {
        assertThat(start("--shop.order.timeout-millis=7").getBean(OrderProperties.class).timeoutMillis)
                .isEqualTo(7);
        assertThat(start(application().properties("shop.order.timeout-millis=7"))
                        .getBean(OrderProperties.class)
                        .timeoutMillis)
                .isEqualTo(45_000);
        assertThat(failureOf(output, application(), "--shop.order.timeout-millis=7", "--shop.order.timeout-seconds=8"))
                .contains("contradicts");
    }

    @Test
    void anOverrideStandsAboveTheRulesAndAMisspeltOneIsNamed(CapturedOutput output) {
        start().close();
        setRule("order.maxRetries", Context.empty(), "9");
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .addFirst(new SystemEnvironmentPropertySource(
                        "test-systemEnvironment",
                        Map.of("PAWL_OVERRIDE_SHOP_ORDER_MAXRETRIES", "1", "SHOP_ORDER_HOSTS_0", "env.example")));
        ConfigurableApplicationContext application = start(
                application().environment(environment),
                "--pawl.override.order.ports[0]=9",
                "--pawl.override.order.headers.X-Id=8",
                "--pawl.override.order.max-retrys=2");
        LiveOrderProperties live = application.getBean(LiveOrderProperties.class);
        assertThat(live.maxRetries()).isEqualTo(1);
        assertThat(application.getBean(OrderProperties.class).maxRetries).isEqualTo(1);
        assertThat(live.hosts()).containsExactly("env.example");
        assertThat(live.ports()).containsExactly(9);
        assertThat(live.headers()).containsExactly("Accept", "*/*", "X-Id", "8", "a.b/c", "d");
        assertThat(output.toString()
                        .lines()
                        .filter(line -> line.contains("No setting has"))
                        .collect(joining()))
                .matches(".*pawl.override.order.max-retrys, so it is ignored. Check its spelling.");
    }

    @Test
    void aValueOutsideItsTypeStopsTheStartAndNamesItsPlace(CapturedOutput output) {
        assertThat(failureOf(output, application(), "--shop.order.max-retries=11"))
                .containsMatch("order.maxRetries from shop.order.max-retries in .*commandLineArgs.*11");
        assertThat(failureOf(output, application(), "--limits.per-minute=many"))
                .containsMatch("limits.per-minute in .*\"many\"");
    }

    @Test
    void aSettingThatIsDeclaredInCodeHasItsKeysToo() {
        Registry registry = start("--search.page-size=50").getBean(Registry.class);
        assertThat(registry.bind(Declaration.of("search.pageSize", SettingType.INT32, 20))
                        .get())
                .isEqualTo(50);
    }
}
