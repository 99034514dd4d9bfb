package com.example.quickstart;

import dev.pawl.Context;
import dev.pawl.Registry;

/** Binds the checkout's settings to {@code settings.db}, gives one tenant a rule, and reads. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        try (Registry registry = Registry.open("jdbc:sqlite:settings.db")) {
            LiveCheckoutConfig checkout = LiveCheckoutConfig.bind(registry);
            Context acme = Context.of("tenant", "acme");
            registry.admin().setRule(LiveCheckoutConfig.MAX_RETRIES, acme, 5);

            System.out.println("Everybody: " + checkout.maxRetries() + " retries, "
                    + checkout.timeout().toSeconds() + " s each");
            System.out.println("acme: " + checkout.maxRetries(acme) + " retries");
        }
    }
}
