package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.example.orders.LiveLimits;
import com.example.relay.LiveRelayProperties;
import com.example.relay.LiveTunedProperties;
import com.example.relay.RelayProperties;
import com.example.relay.TunedProperties;
import dev.pawl.Context;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesBindHandlerAdvisor;
import org.springframework.boot.context.properties.ConfigurationPropertiesBinding;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.convert.DurationStyle;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.PropertySourcesPlaceholderConfigurer;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.ObjectUtils;

/** Starts each application with and without the starter, and compares the two. */
class SameAsSpringTest extends StarterTestBase {
    @EnableConfigurationProperties(RelayProperties.class)
    static class Relay {}

    /** The bean of the application without the starter. */
    private RelayProperties compared(CapturedOutput output, Class<?> setUp, String... arguments) {
        RelayProperties springs = start(
                        applicationOf(Relay.class, setUp), ObjectUtils.addObjectToArray(arguments, WITHOUT_PAWL))
                .getBean(RelayProperties.class);
        ConfigurableApplicationContext ours = start(applicationOf(Relay.class, setUp), arguments);
        assertThat(ours.getBean(RelayProperties.class).values()).isEqualTo(springs.values());
        assertThat(ours.getBean(LiveRelayProperties.class).snapshot().values()).isEqualTo(springs.values());
        assertThat(warningsIn(output)).isEmpty();
        return springs;
    }

    private static PropertySourcesPlaceholderConfigurer configurerOf(String file) {
        PropertySourcesPlaceholderConfigurer configurer = new PropertySourcesPlaceholderConfigurer();
        configurer.setLocation(new ByteArrayResource(file.getBytes(UTF_8)));
        return configurer;
    }

    static class OwnPlaceholders {
        @Bean
        static PropertySourcesPlaceholderConfigurer configurer() {
            return configurerOf("gateway=mx\nlimits.per-minute=${rate}\nrate=70");
        }
    }

    @Test
    void placeholdersComeFromAConfigurersOwnFile(CapturedOutput output) {
        assertThat(compared(output, OwnPlaceholders.class, "--relay.host=${gateway:localhost}")
                        .getHost())
                .isEqualTo("mx");
        assertThat(start(applicationOf(OwnPlaceholders.class))
                        .getBean(LiveLimits.class)
                        .perMinute())
                .isEqualTo(70);
    }

    static class LocalOverride {
        @Bean
        static PropertySourcesPlaceholderConfigurer configurer() {
            PropertySourcesPlaceholderConfigurer configurer = configurerOf("relay.min=7");
            configurer.setLocalOverride(true);
            return configurer;
        }
    }

    @Test
    void aConfigurerMayStandAboveTheCommandLine(CapturedOutput output) {
        assertThat(compared(output, LocalOverride.class, "--relay.min=5").getMin())
                .isEqualTo(7);
    }

    static class Decoding {
        @Bean
        static ConfigurationPropertiesBindHandlerAdvisor decoder() {
            return parent -> new AbstractBindHandler(parent) {
                @Override
                public Object onSuccess(
                        ConfigurationPropertyName name, Bindable<?> target, BindContext context, Object result) {
                    return super.onSuccess(
                            name,
                            target,
                            context,
                            result instanceof String text && text.startsWith("enc:")
                                    ? new StringBuilder(text.substring(4))
                                            .reverse()
                                            .toString()
                                    : result);
                }
            };
        }
    }

    @Test
    void anAdvisorDecodesValuesAndSecrets(CapturedOutput output) {
        assertThat(compared(output, Decoding.class, "--relay.host=enc:xm", "--relay.password=enc:terces")
                        .values())
                .containsAtLeast("mx", "secret");
        assertThat(start(applicationOf(Relay.class, Decoding.class), "--pawl.override.relay.host=enc:xm")
                        .getBean(RelayProperties.class)
                        .getHost())
                .isEqualTo("mx");
    }

    static class Converters {
        @Bean
        @ConfigurationPropertiesBinding
        static Converter<String, Duration> words() {
            return text -> text.equals("long") ? Duration.ofHours(1) : DurationStyle.detectAndParse(text);
        }

        @Bean
        @ConfigurationPropertiesBinding
        static ConverterFactory<String, RelayProperties.Mode> ordinals() {
            return new Ordinals();
        }
    }

    static class Ordinals implements ConverterFactory<String, RelayProperties.Mode> {
        @Override
        public <T extends RelayProperties.Mode> Converter<String, T> getConverter(Class<T> type) {
            return text -> type.getEnumConstants()[Integer.parseInt(text)];
        }
    }

    @Test
    void aConverterMayBeALambdaOrAFactory(CapturedOutput output) {
        assertThat(compared(output, Converters.class, "--relay.pause=long", "--relay.mode=1")
                        .values())
                .containsAtLeast(Duration.ofHours(1), RelayProperties.Mode.ENCRYPTED);
    }

    @EnableConfigurationProperties(TunedProperties.class)
    static class Tuned {}

    @Test
    void whatAnInitMethodMakesOfAValueIsTheLocalDefault(CapturedOutput output) {
        int springs = start(applicationOf(Tuned.class), "--tuned.threads=99", WITHOUT_PAWL)
                .getBean(TunedProperties.class)
                .getThreads();
        ConfigurableApplicationContext ours = start(applicationOf(Tuned.class), "--tuned.threads=99");
        assertThat(List.of(
                        ours.getBean(TunedProperties.class).getThreads(),
                        ours.getBean(LiveTunedProperties.class).threads()))
                .containsExactly(springs, springs);
        assertThat(springs).isLessThan(99);
        assertThat(warningsIn(output)).isEmpty();
    }

    @Test
    void aWarningNamesEachFieldInWhichTheLiveClassDiffers(CapturedOutput output) {
        start(applicationOf(Tuned.class)).close();
        setRule("tuned.threads", Context.empty(), "50");
        TunedProperties bean = start(applicationOf(Tuned.class), "--tuned.seconds=5000", "--tuned.label=blue")
                .getBean(TunedProperties.class);
        assertThat(List.of(bean.getThreads(), bean.getSeconds(), bean.getLabel()))
                .containsExactly(8, 5, "blue");
        assertThat(warningsIn(output)).hasSize(1);
        assertThat(warningsIn(output)
                        .get(0)
                        .lines()
                        .skip(1)
                        .takeWhile(line -> line.startsWith("    "))
                        .map(String::strip)
                        .toList())
                .containsExactly(
                        "threads: The accessor is wrong. It gives the rule or the override as it is written, and a setter, a constructor or an init method changes that.",
                        "seconds: The accessor is wrong. It gives the field's value, and the getter changes that.");
    }

    @EnableAutoConfiguration
    @EnableConfigurationProperties(RelayProperties.class)
    static class AutoConfiguredChild {}

    @ParameterizedTest
    @ValueSource(classes = {Relay.class, AutoConfiguredChild.class})
    void aBeanInAChildContextGivesItsValuesAndGetsTheRules(Class<?> child) {
        start(applicationOf(Relay.class)).close();
        setRule("relay.max", Context.empty(), "20");
        ConfigurableApplicationContext application = start(
                new SpringApplicationBuilder(child).web(WebApplicationType.NONE).parent(start(applicationOf())),
                "--relay.host=child");
        RelayProperties bean = application.getBean(RelayProperties.class);
        assertThat(bean.values()).containsAtLeast("child", 20);
        assertThat(application.getBean(LiveRelayProperties.class).snapshot().values())
                .isEqualTo(bean.values());
    }

    static class Watcher implements BeanPostProcessor {
        final List<String> seen = new ArrayList<>();

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof DataSource) {
                seen.add(name);
            }
            return bean;
        }
    }

    /** A post-processor makes the properties bean before Spring has registered the watcher. */
    static class EarlyReader {
        @Bean
        static BeanPostProcessor reader(RelayProperties unused) {
            return new BeanPostProcessor() {};
        }

        @Bean
        static Watcher watcher() {
            return new Watcher();
        }
    }

    @Test
    void postProcessorsSeeTheDataSource(CapturedOutput output) {
        List<String> springs = start(applicationOf(Relay.class, EarlyReader.class), WITHOUT_PAWL)
                .getBean(Watcher.class)
                .seen;
        assertThat(springs).isNotEmpty();
        assertThat(start(applicationOf(Relay.class, EarlyReader.class)).getBean(Watcher.class).seen)
                .isEqualTo(springs);

        setRule("relay.max", Context.empty(), "20");
        assertThat(start(applicationOf(Relay.class, EarlyReader.class))
                        .getBean(RelayProperties.class)
                        .getMax())
                .isEqualTo(20);
        assertThat(output.toString())
                .contains(
                        "before Pawl could give it the rules of [relay.max], because a BeanPostProcessor depends on it");
    }

    @Test
    void aLazyStartMakesNoDataSourceUntilSettingsAreRead() {
        String lazy = "--spring.main.lazy-initialization=true";
        boolean springs = start(applicationOf(Relay.class), lazy, WITHOUT_PAWL)
                .getBeanFactory()
                .containsSingleton("dataSource");
        ConfigurableApplicationContext ours = start(applicationOf(Relay.class), lazy, "--relay.host=mx");
        assertThat(ours.getBeanFactory().containsSingleton("dataSource")).isEqualTo(springs);
        assertThat(ours.getBean(LiveRelayProperties.class).host()).isEqualTo("mx");
        assertThat(ours.getBeanFactory().containsSingleton("dataSource")).isTrue();
    }
}
