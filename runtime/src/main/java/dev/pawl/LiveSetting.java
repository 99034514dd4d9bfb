package dev.pawl;

import static java.util.Objects.requireNonNull;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.read.Listeners;
import dev.pawl.internal.read.View;
import dev.pawl.internal.read.ViewBuilder;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A setting that a registry keeps up to date. A read takes no lock, does no I/O and allocates nothing. After the
 * registry is closed, the setting keeps its last values.
 *
 * <p>All callers get the same object, so do not modify an array or a concrete collection inside a value.
 *
 * @param <T> the class of the setting's values
 * @since 1.0
 */
@CanIgnoreReturnValue
public final class LiveSetting<T> {
    private final ViewBuilder<T> builder;
    private final Listeners listeners;
    private final Declaration<T> declaration;
    final @Nullable Supplier<? extends @Nullable Context> requests;
    volatile View<T> view;

    /** What {@link #get()} returns. It is null if that depends on the request, so other reads need no second field. */
    private volatile @Nullable T plain;

    LiveSetting(
            Declaration<T> declaration,
            ViewBuilder<T> builder,
            Listeners listeners,
            @Nullable Supplier<? extends @Nullable Context> requests) {
        this.requests = requests;
        this.builder = builder;
        this.declaration = declaration;
        this.listeners = listeners;
        this.view = builder.view();
        this.plain = requests == null ? view.fallback() : null;
    }

    /**
     * Returns the value for the {@linkplain RegistryBuilder#context process's own context}, and for the
     * {@linkplain RegistryBuilder#contextFrom current request}. Both are empty unless you have set them.
     */
    public T get() {
        T value = plain;
        return value != null ? value : get(Context.empty());
    }

    /**
     * Returns the value for a context. A local override wins, then the matching rule with the highest priority, then
     * the default.
     */
    public T get(Context context) {
        return view.get(context.features, RequestContext.featuresFrom(requests, context));
    }

    /** The value that {@link #get(Context)} gives, and where it comes from. */
    public Explanation<T> explain(Context context) {
        return new Explanation<>(view, context.features, RequestContext.featuresFrom(requests, context));
    }

    /**
     * Calls a listener after this setting's rules or version have changed. By then, reads give the new values. The
     * listener runs on one of the registry's threads, and never twice at once. If more changes arrive while it runs, it
     * is called once more.
     */
    public Subscription onChange(Runnable listener) {
        return new Subscription(listeners.add(listener));
    }

    /**
     * Passes the value for a context to a listener at once, and again whenever that value differs.
     *
     * <pre>{@code
     * poolSize.watch(Context.empty(), pool::setMaximumPoolSize);
     * }</pre>
     *
     * <p>The first call is made before this method returns, and later ones as for {@link #onChange}. If several changes
     * arrive during a call, the next has the latest value. The {@linkplain RegistryBuilder#contextFrom current request}
     * does not count. An exception from the listener is logged, and {@link Fleet#await} names the instance.
     *
     * @since 1.3
     */
    public Subscription watch(Context context, Consumer<? super T> listener) {
        Conditions features = context.features;
        return new Subscription(listeners.watch(new Watch<>(
                () -> GroupSnapshot.copyOf(declaration, view, features, Conditions.NONE),
                declaration.type(),
                requireNonNull(listener, "listener"))));
    }

    /** The declaration that was bound. */
    public Declaration<T> declaration() {
        return declaration;
    }

    /**
     * Returns the attributes of the declared version, such as its features and its former names.
     *
     * @since 1.2
     */
    public SettingVersion version() {
        return new SettingVersion(declaration.toProposal().definition());
    }

    /**
     * Returns true if the values still mean what they did under a {@linkplain SettingVersion#aliases former name}. That
     * is so after a plain rename, and not after a change of unit. Ask this before you serve a value under that name.
     *
     * @since 1.2
     */
    public boolean hasMeaningOf(String formerName) {
        return builder.hasMeaningOf(formerName);
    }

    /** Tells whether the view is new. */
    @SuppressWarnings("ReferenceEquality")
    boolean show(View<T> next) {
        if (next == view) {
            return false;
        }
        view = next;
        plain = requests == null ? next.plain() : null;
        return true;
    }

    @Override
    public String toString() {
        return declaration.name() + " = " + (view.secret() ? "(secret)" : view.plain());
    }
}
