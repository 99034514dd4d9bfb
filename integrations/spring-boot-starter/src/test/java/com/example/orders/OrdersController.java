package com.example.orders;

import java.util.List;
import java.util.TreeMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrdersController {
    private final OrderProperties bean;
    private final ObjectProvider<LiveOrderProperties> live;

    OrdersController(OrderProperties bean, ObjectProvider<LiveOrderProperties> live) {
        this.bean = bean;
        this.live = live;
    }

    @GetMapping("/order")
    String order() {
        return "bean " + describe(bean) + "\nlive " + describe(live.getObject().snapshot());
    }

    private static String describe(OrderProperties order) {
        return List.of(
                        order.maxRetries,
                        order.timeoutMillis,
                        order.hold,
                        order.hosts,
                        order.routes,
                        new TreeMap<>(order.headers))
                .toString();
    }
}
