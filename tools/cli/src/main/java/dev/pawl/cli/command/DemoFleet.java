package dev.pawl.cli.command;

import dev.pawl.Admin;
import dev.pawl.Context;
import dev.pawl.Declaration;
import dev.pawl.Registry;
import dev.pawl.RegistryBuilder;
import dev.pawl.SettingGroup;
import dev.pawl.SettingType;
import dev.pawl.error.PawlException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

/** A shop in the middle of a deploy: two builds run on a registry in a temporary folder, which goes with the process. */
final class DemoFleet {
    private static final Declaration<Object> TRIES =
            setting("maxTries", "int[0..10]", "3", "How often a failed payment is tried again.");
    private static final Declaration<Object> RETRIES = setting(
                    "maxRetries", "int[0..10]", "3", "How often a failed payment is tried again.")
            .version("1.1")
            .history(TRIES);
    private static final Declaration<Object> SECONDS =
            setting("timeoutSeconds", "int32", "30", "How long to wait for the payment gateway.");
    private static final Declaration<Object> TIMEOUT = setting(
                    "timeout", "duration", "30s", "How long to wait for the payment gateway.")
            .version("2.0")
            .history(SECONDS)
            .conversion("2.0", "unit s");
    private static final List<Declaration<?>> IN_BOTH = List.of(
            setting("refundsEnabled", "bool", "true", "Whether customers can ask for a refund themselves."),
            setting(
                    "shipping",
                    "Enum[\"ECONOMY\",\"EXPRESS\",\"STANDARD\"]",
                    "STANDARD",
                    "The way of shipping that is offered first."),
            setting("paymentMethods", "Flags[\"CARD\",\"INVOICE\",\"WALLET\"]", "CARD", "The ways to pay."),
            setting("minOrder", "decimal", "5.00", "The smallest order that is taken.")
                    .atMost("checkout.maxOrder"),
            setting("maxOrder", "decimal", "2000.00", "The largest order that is taken."),
            setting("oneClick", "bool", "false", "Whether the new checkout with one click is offered."),
            setting(
                    "gateway",
                    "Record{host:str,port:int[1..65535],tls:bool}",
                    "{\"host\": \"pay.example.com\", \"port\": 443, \"tls\": true}",
                    "Where payments are sent."),
            setting("banner", "Optional<str>", "null", "A notice above the basket."),
            setting("countries", "Sequence<str>", "DE,FR,NL", "Where orders can be sent."),
            setting("fees", "Mapping<decimal>", "{\"CARD\": 0.30, \"INVOICE\": 1.50}", "The fee for each way to pay."),
            Declaration.secret("checkout.apiKey", SettingType.STR, () -> "demo")
                    .description("The key for the payment gateway."));

    private DemoFleet() {}

    private static Declaration<Object> setting(String name, String type, String defaultText, String description) {
        return Declaration.ofText("checkout." + name, SettingType.parse(type), defaultText)
                .features("environment", "tenant")
                .description(description);
    }

    /** Returns the operator's registry. */
    static Registry start() {
        Path folder;
        try {
            folder = Files.createTempDirectory("pawl-demo");
        } catch (IOException e) {
            throw new PawlException("Cannot create a temporary folder for the demo: " + e.getMessage(), e);
        }
        String url = "jdbc:sqlite:" + folder.resolve("demo.db");
        List<Registry> open = new CopyOnWriteArrayList<>();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            open.forEach(Registry::close);
            Stream.of("demo.db", "demo.db-wal", "demo.db-shm", "")
                    .forEach(name -> folder.resolve(name).toFile().delete());
        }));
        Registry operator = Registry.open(url);
        open.add(operator);
        Admin admin = operator.admin().by("demo");
        Context acme = Context.of("tenant", "acme");

        for (String name : List.of("shop-1", "shop-2")) {
            open.add(run(instance(url, name), "1.4.0", TRIES, SECONDS));
        }
        admin.because("Their bank is slow")
                .edit()
                .setRule(SECONDS.name(), acme, "90")
                .setRule(TRIES.name(), acme, "5")
                .commit();
        admin.because("Fail sooner in production")
                .setRule(SECONDS.name(), Context.of("environment", "production"), "20");
        open.add(run(instance(url, "shop-3"), "2.0.0", RETRIES, TIMEOUT));
        open.add(run(
                instance(url, "shop-4").overridesFromEnvironment(Map.of("CHECKOUT_MAX_RETRIES", "1")),
                "2.0.0",
                RETRIES,
                TIMEOUT));
        admin.because("Agreed in the contract")
                .edit()
                .setRule(TIMEOUT.name(), Context.of("tenant", "globex"), "2m")
                .setRule("checkout.paymentMethods", acme, "CARD,INVOICE")
                .setRule("checkout.shipping", acme, "EXPRESS")
                .commit();
        admin.because("Try it on a tenth of the tenants")
                .edit()
                .setRule("checkout.oneClick", Context.empty().withShare("tenant", 10), "true")
                .commitAndReport();
        admin.because("Their sale is tonight")
                .edit()
                .setRule("checkout.maxOrder", acme, "9000.00")
                .lasting(Duration.ofHours(2))
                .commit();
        admin.setClient("Shop for Android", "7.4.1", "7.3.0", "7.0.0");
        return operator;
    }

    private static RegistryBuilder instance(String url, String name) {
        return Registry.builder()
                .url(url)
                .author(name)
                .instanceName(name)
                .context(Context.of("environment", "production"));
    }

    private static Registry run(RegistryBuilder instance, String release, Declaration<?>... own) {
        Registry registry = instance.open();
        registry.bind(SettingGroup.of(
                        "checkout",
                        Stream.concat(Stream.of(own), IN_BOTH.stream()).toList())
                .release(release));
        return registry;
    }
}
