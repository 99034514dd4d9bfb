package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.odd.LiveOddProperties;
import com.example.odd.OddProperties;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.context.ConfigurableApplicationContext;

class ClassLogicTest extends StarterTestBase {
    @EnableConfigurationProperties(OddProperties.class)
    static class Odd {}

    @Test
    void whatConstructorsWorkOutIsKeptAndWorkedOutAgainAfterAChange() {
        ConfigurableApplicationContext application = start(
                application(Odd.class),
                "--odd.waits.connect=2s",
                "--odd.server.port=1",
                "--pawl.override.odd.server.port=9",
                "--odd.pin=abc",
                "--pawl.override.odd.pin=x,y");
        OddProperties bean = application.getBean(OddProperties.class);
        assertThat(bean.waits.read()).isEqualTo(Duration.ofSeconds(2));
        assertThat(application.getBean(LiveOddProperties.class).waits().read()).isEqualTo(Duration.ofSeconds(2));
        assertThat(bean.server.url).isEqualTo("http://shop:9");
        assertThat(new String(bean.pin)).isEqualTo("x,y");
    }

    @Test
    void whatWouldGiveAWrongValueStopsTheStart(CapturedOutput output) {

        assertThat(failureOf(output, application(Odd.class), "--odd.server.port=9", "--pawl.override.odd.min=10"))
                .containsMatch("overrides of .odd.min.*ordered: must be true");
        assertThat(failureOf(output, application(Odd.class).properties("odd.weights.a=1"), "--odd.shares.b=2"))
                .contains("Use odd.shares everywhere");
    }

    @Test
    void aSetterThatScalesRunsOnce() {
        long springs =
                start(application(Odd.class), "--odd.pause=5", WITHOUT_PAWL).getBean(OddProperties.class).pause;
        ConfigurableApplicationContext ours = start(application(Odd.class), "--odd.pause=5");
        assertThat(ours.getBean(OddProperties.class).pause).isEqualTo(springs);
        assertThat(ours.getBean(LiveOddProperties.class).pause()).isEqualTo(springs);
        assertThat(ours.getBean(LiveOddProperties.class).snapshot().pause).isEqualTo(springs);
    }

    @Test
    void aMapHasTheBeansOrder() {
        ConfigurableApplicationContext application =
                start(application(Odd.class), "--odd.shares.p=1", "--odd.shares.a=2");
        LiveOddProperties live = application.getBean(LiveOddProperties.class);
        assertThat(List.of(application.getBean(OddProperties.class).shares, live.shares(), live.snapshot().shares)
                        .toString())
                .isEqualTo("[{p=1, a=2}, {p=1, a=2}, {p=1, a=2}]");
    }
}
