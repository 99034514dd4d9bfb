package dev.pawl.spring;

import static com.google.common.truth.Truth.assertThat;

import com.example.orders.LiveLimits;
import com.example.orders.LiveMailProperties;
import com.example.orders.LiveOrderProperties;
import com.example.orders.OrderProperties;
import com.example.orders.OrdersApplication;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.bean.override.mockito.MockitoSpyBean;

@FreshRegistry
@SpringBootTest(classes = {OrdersApplication.class, MockitoTest.Mocks.class})
class MockitoTest {
    static class Mocks {
        @Bean
        LiveLimits limits() {
            return Mockito.mock(LiveLimits.class);
        }
    }

    @MockitoBean
    LiveOrderProperties order;

    @MockitoSpyBean
    LiveMailProperties mail;

    @Autowired
    ApplicationContext application;

    @Test
    void aLiveClassCanBeMockedAndTheBeanKeepsItsValues() {
        Mockito.when(order.maxRetries()).thenReturn(9);
        Mockito.when(application.getBean(LiveLimits.class).perMinute()).thenReturn(1);
        assertThat(application.getBean(LiveOrderProperties.class).maxRetries()).isEqualTo(9);
        assertThat(application.getBean(LiveLimits.class).perMinute()).isEqualTo(1);
        assertThat(application.getBean(OrderProperties.class).maxRetries).isEqualTo(5);
        assertThat(mail.host()).isEqualTo("smtp.eu.example");
        Mockito.verify(mail).host();
    }
}
