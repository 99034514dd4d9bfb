package dev.pawl.openfeature;

import static java.util.Objects.requireNonNull;

import dev.openfeature.sdk.EvaluationContext;
import dev.openfeature.sdk.EventProvider;
import dev.openfeature.sdk.Metadata;
import dev.openfeature.sdk.ProviderEvaluation;
import dev.openfeature.sdk.Value;
import dev.openfeature.sdk.exceptions.ProviderNotReadyError;
import dev.pawl.Registry;
import org.jspecify.annotations.Nullable;

/**
 * Serves the settings that this process has bound. A flag's key is a setting's full name, and the attributes of a context are its features.
 *
 * <pre>{@code
 * LiveCheckoutConfig.bind(registry);
 * OpenFeatureAPI.getInstance().setProviderAndWait(new PawlProvider(registry, "tenant"));
 * int retries = OpenFeatureAPI.getInstance().getClient()
 *         .getIntegerValue("checkout.maxRetries", 1, new ImmutableContext("acme"));
 * }</pre>
 *
 * <p>An evaluation does no I/O. A secret is never given out. The registry stays open when the provider is shut down.
 *
 * @since 1.2
 */
public final class PawlProvider extends EventProvider {
    private final Registry registry;
    private final Contexts contexts;
    private final String name;
    private volatile @Nullable Flags flags;

    /** A provider that ignores the targeting key. */
    public PawlProvider(Registry registry) {
        this(registry, new Contexts(null), "Pawl");
    }

    /** A provider that takes the targeting key as the value of a feature, such as {@code tenant}. */
    public PawlProvider(Registry registry, String targetingFeature) {
        this(registry, new Contexts(requireNonNull(targetingFeature, "targetingFeature")), "Pawl");
    }

    private PawlProvider(Registry registry, Contexts contexts, String name) {
        this.registry = requireNonNull(registry, "registry");
        this.contexts = contexts;
        this.name = name;
    }

    /**
     * Returns a new provider like this one, with another name in its metadata. OpenFeature's {@code MultiProvider} keeps only one
     * provider of each name.
     *
     * @since 1.3
     */
    public PawlProvider named(String name) {
        return new PawlProvider(registry, contexts, requireNonNull(name, "name"));
    }

    @Override
    public Metadata getMetadata() {
        return () -> name;
    }

    @Override
    public synchronized void initialize(@Nullable EvaluationContext context) {
        if (flags == null) {
            flags = Flags.follow(registry, this);
        }
    }

    /** The superclass would stop its threads for good, and no event could follow another start. They end by themselves when idle. */
    @Override
    public synchronized void shutdown() {
        Flags running = flags;
        flags = null;
        if (running != null) {
            running.close();
        }
    }

    @Override
    public ProviderEvaluation<Boolean> getBooleanEvaluation(
            String key, @Nullable Boolean defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.BOOLEAN, defaultValue, context);
    }

    @Override
    public ProviderEvaluation<String> getStringEvaluation(
            String key, @Nullable String defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.STRING, defaultValue, context);
    }

    @Override
    public ProviderEvaluation<Integer> getIntegerEvaluation(
            String key, @Nullable Integer defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.INTEGER, defaultValue, context);
    }

    @Override
    public ProviderEvaluation<Long> getLongEvaluation(
            String key, @Nullable Long defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.LONG, defaultValue, context);
    }

    @Override
    public ProviderEvaluation<Double> getDoubleEvaluation(
            String key, @Nullable Double defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.DOUBLE, defaultValue, context);
    }

    @Override
    public ProviderEvaluation<Value> getObjectEvaluation(
            String key, @Nullable Value defaultValue, @Nullable EvaluationContext context) {
        return evaluate(key, FlagType.OBJECT, defaultValue, context);
    }

    private <T> ProviderEvaluation<T> evaluate(
            String key, FlagType<T> type, @Nullable T defaultValue, @Nullable EvaluationContext context) {
        Flags running = flags;
        if (running == null) {
            throw new ProviderNotReadyError(
                    "The provider has not been started. Give it to OpenFeatureAPI.setProviderAndWait.");
        }
        Flag<?> flag = running.find(key);
        return flag.evaluate(type, defaultValue, contexts.of(context, flag.version.features()));
    }
}
