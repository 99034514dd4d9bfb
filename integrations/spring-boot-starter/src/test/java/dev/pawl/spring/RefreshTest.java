package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.example.orders.LiveLimits;
import com.example.orders.LiveMailProperties;
import com.example.orders.MailProperties;
import com.example.relay.LiveRelayProperties;
import com.example.relay.RelayProperties;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindException;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.cloud.context.config.annotation.RefreshScope;
import org.springframework.cloud.context.refresh.ContextRefresher;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Spring Cloud's refresh, after the application's file has changed. */
class RefreshTest extends StarterTestBase {
    @EnableConfigurationProperties({RelayProperties.class, MailProperties.class})
    static class Rebound {}

    static class Scoped {
        @Bean
        @RefreshScope
        RelayProperties relay() {
            return new RelayProperties();
        }
    }

    private void write(String file) throws IOException {
        Files.writeString(folder.resolve("relay.properties"), file);
    }

    private ConfigurableApplicationContext startWithFile(Class<?> setUp, String... arguments) {
        return start(
                applicationOf(setUp).properties("spring.config.location=file:" + folder.resolve("relay.properties")),
                arguments);
    }

    private static List<Object> refreshed(ConfigurableApplicationContext application) {
        application.getBean(ContextRefresher.class).refresh();
        return application.getBean(RelayProperties.class).values();
    }

    @ParameterizedTest
    @ValueSource(classes = {Rebound.class, Scoped.class})
    void theBeanAndTheLiveClassFollowTheFile(Class<?> setUp) throws IOException {
        write("relay.host=old\nrelay.password=first\nrelay.min=2");
        ConfigurableApplicationContext springs = startWithFile(setUp, WITHOUT_PAWL);
        ConfigurableApplicationContext ours = startWithFile(setUp);
        LiveRelayProperties live = ours.getBean(LiveRelayProperties.class);
        assertThat(live.snapshot().values())
                .isEqualTo(springs.getBean(RelayProperties.class).values());

        write("relay.host=new\nrelay.password=second");
        List<Object> expected = refreshed(springs);
        assertThat(expected).containsAtLeast("new", "second");
        ours.getBean(ContextRefresher.class).refresh();
        assertThat(live.snapshot().values()).isEqualTo(expected);
        assertThat(ours.getBean(RelayProperties.class).values()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(classes = {Rebound.class, Scoped.class})
    void aRuleStaysAndNeverBecomesTheLocalDefault(Class<?> setUp) throws IOException {
        write("relay.host=old");
        startWithFile(setUp).getBean(LiveRelayProperties.class);
        setRule("relay.host", Context.empty(), "ruled");
        setRule("relay.max", Context.empty(), "20");
        ConfigurableApplicationContext application = startWithFile(setUp);
        LiveRelayProperties live = application.getBean(LiveRelayProperties.class);

        write("relay.host=new");
        assertThat(refreshed(application)).containsAtLeast("ruled", 20);

        application
                .getBean(Registry.class)
                .admin()
                .edit()
                .removeRule("relay.host", Context.empty())
                .removeRule("relay.max", Context.empty())
                .commit();
        assertThat(live.snapshot().values()).containsAtLeast("new", 10);
        assertThat(refreshed(application)).isEqualTo(live.snapshot().values());
    }

    @Test
    void aRefreshThatSpringRefusesLeavesTheRulesInTheBean() throws IOException {
        write("");
        startWithFile(Rebound.class).close();
        setRule("relay.host", Context.empty(), "ruled");
        ConfigurableApplicationContext application = startWithFile(Rebound.class);
        write("relay.min=many");
        assertThrows(ConfigurationPropertiesBindException.class, () -> refreshed(application));
        assertThat(application.getBean(RelayProperties.class).getHost()).isEqualTo("ruled");
    }

    @Test
    void aRecordKeepsItsValuesAsInSpringAndAClassWithoutABeanFollows() throws IOException {
        write("mail.host=old\nlimits.per-minute=1");
        ConfigurableApplicationContext springs = startWithFile(Rebound.class, WITHOUT_PAWL);
        ConfigurableApplicationContext ours = startWithFile(Rebound.class);
        LiveLimits limits = ours.getBean(LiveLimits.class);
        write("mail.host=new\nlimits.per-minute=2");
        assertThat(refreshed(ours)).isEqualTo(refreshed(springs));
        assertThat(ours.getBean(LiveMailProperties.class).snapshot()).isEqualTo(springs.getBean(MailProperties.class));
        assertThat(limits.perMinute()).isEqualTo(2);
    }
}
