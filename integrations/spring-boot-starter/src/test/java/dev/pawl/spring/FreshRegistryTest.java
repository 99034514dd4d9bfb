package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.orders.LiveOrderProperties;
import com.example.orders.OrdersApplication;
import dev.pawl.Context;
import dev.pawl.Registry;
import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@FreshRegistry
@SpringBootTest(classes = OrdersApplication.class, properties = "pawl.url=jdbc:postgresql:never-opened")
class FreshRegistryTest {
    @Autowired
    Registry registry;

    @Autowired
    LiveOrderProperties order;

    @RepeatedTest(2)
    void eachTestStartsWithoutRules() {
        assertThat(order.maxRetries()).isEqualTo(5);
        registry.admin().setRule(LiveOrderProperties.MAX_RETRIES, Context.empty(), 1);
        assertThat(order.maxRetries()).isEqualTo(1);
    }
}
