package com.example.shop;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;

/**
 * The settings of the checkout.
 *
 * @param maxRetries How often a failed payment is tried again.
 */
@Settings(name = "checkout", version = "1.0.0", features = "tenant")
public record CheckoutConfig(
        @Setting(defaultValue = "3", min = 0, max = 10) int maxRetries) {}
