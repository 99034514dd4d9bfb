package com.example.shop;

import dev.pawl.Context;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Serves each tenant's settings as they are now. */
@RestController
class CheckoutController {
    private final LiveCheckoutConfig checkout;

    CheckoutController(LiveCheckoutConfig checkout) {
        this.checkout = checkout;
    }

    @GetMapping("/api/checkout/{tenant}")
    CheckoutConfig settingsOf(@PathVariable String tenant) {
        return checkout.snapshot(Context.of("tenant", tenant));
    }
}
