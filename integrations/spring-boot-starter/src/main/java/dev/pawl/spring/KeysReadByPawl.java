package dev.pawl.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.AbstractBindHandler;
import org.springframework.boot.context.properties.bind.BindContext;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;

/** Keeps Spring from the keys that it would misread, such as the 45 that meant seconds before a field became a Duration. */
final class KeysReadByPawl extends AbstractBindHandler {
    private final Groups groups;
    private @Nullable List<ConfigurationPropertyName> skipped;

    KeysReadByPawl(Groups groups, BindHandler parent) {
        super(parent);
        this.groups = groups;
    }

    @Override
    public <T> @Nullable Bindable<T> onStart(ConfigurationPropertyName name, Bindable<T> target, BindContext context) {
        if (skipped == null) {
            // The first call is for the bean itself.
            skipped = groups.all().stream()
                    .filter(group ->
                            group.config().isAssignableFrom(target.getType().toClass())
                                    && Keys.of(groups.prefixOf(group)).equals(name))
                    .flatMap(group -> groups.membersOf(group).stream())
                    .filter(member -> member.setting().isReadByPawl())
                    .map(Groups.Member::key)
                    .toList();
        }
        return skipped.contains(name) ? null : super.onStart(name, target, context);
    }
}
