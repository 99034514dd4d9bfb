package com.example.quickstart;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.annotation.Upgrade;
import java.time.Duration;

/** The settings of the checkout. */
@Settings(
        name = "checkout",
        features = {"environment", "tenant"})
public class CheckoutConfig {
    /** How often a failed payment is tried again. */
    @Setting(version = "1.1", aliases = "maxTries", min = 0, max = 10)
    int maxRetries = 3;

    /** How long a payment may take. */
    @Setting(version = "2.0")
    Duration timeout = Duration.ofSeconds(30);

    @Upgrade(setting = "timeout", to = "2.0")
    static Duration fromSeconds(int seconds) {
        return Duration.ofSeconds(seconds);
    }
}
