package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.orders.LiveOrderProperties;
import com.example.orders.OrdersApplication;
import dev.pawl.Context;
import dev.pawl.Registry;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.TestExecutionListeners;
import org.springframework.test.context.support.DependencyInjectionTestExecutionListener;

/** A test class whose own listeners replace all others. */
@FreshRegistry
@SpringBootTest(classes = OrdersApplication.class, properties = "pawl.url=jdbc:postgresql:never-opened")
@TestExecutionListeners(DependencyInjectionTestExecutionListener.class)
class OwnListenersTest {
    @Autowired
    Registry registry;

    @Autowired
    LiveOrderProperties order;

    @RepeatedTest(2)
    void eachTestStartsWithoutRulesOrASchedule() {
        assertThat(order.maxRetries()).isEqualTo(5);
        assertThat(registry.contents().schedule()).isEmpty();

        Context acme = Context.of("tenant", "acme");
        registry.admin().setRule(LiveOrderProperties.MAX_RETRIES, Context.empty(), 1);
        registry.admin()
                .edit()
                .setRule(LiveOrderProperties.MAX_RETRIES, acme, 2)
                .at(Instant.now().plusSeconds(3600))
                .lasting(Duration.ofHours(1))
                .commit();
    }
}
