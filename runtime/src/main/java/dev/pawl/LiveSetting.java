package dev.pawl;

import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.read.Listeners;
import dev.pawl.internal.read.View;
import dev.pawl.internal.read.ViewBuilder;

/**
 * A bound setting, which follows its registry. A read takes no lock, does no I/O, allocates nothing and never throws.
 * After the registry is closed, it keeps its last values.
 *
 * @param <T> the class of the setting's values
 */
public final class LiveSetting<T> {
    private final ViewBuilder<T> builder;
    private final Listeners listeners;
    private final Declaration<T> declaration;
    private volatile View<T> view;
    private volatile T plain;

    LiveSetting(Declaration<T> declaration, ViewBuilder<T> builder, Listeners listeners) {
        this.builder = builder;
        this.declaration = declaration;
        this.listeners = listeners;
        this.view = builder.view();
        this.plain = view.fallback();
    }

    /** The value for the {@linkplain RegistryBuilder#context process's context} alone, which is empty unless it is set. */
    public T get() {
        return plain;
    }

    /** A local override, else the value of the best rule that the context meets, else the default. */
    public T get(Context context) {
        return view.get(context.features);
    }

    /** The value that {@link #get(Context)} gives, and where it comes from. */
    public Explanation<T> explain(Context context) {
        return new Explanation<>(view, context);
    }

    /**
     * Calls a listener after this setting's rules or version have changed, when reads already give the new values. It
     * runs on a thread of the registry, never twice at once; changes that come while it runs lead to one more call.
     */
    public Subscription onChange(Runnable listener) {
        return new Subscription(listeners.add(listener));
    }

    /** The declaration that was bound. */
    public Declaration<T> declaration() {
        return declaration;
    }

    /** What the declaration says, such as its features and its former names. */
    public SettingVersion version() {
        return new SettingVersion(declaration.toProposal().definition());
    }

    /** Whether a value means what it did under one of the {@linkplain SettingVersion#aliases former names}. After a change of unit it does not. */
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
        plain = next.get(Conditions.NONE);
        return true;
    }

    @Override
    public String toString() {
        return declaration.name() + " = " + (view.secret() ? "(secret)" : plain);
    }
}
