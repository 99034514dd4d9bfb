package dev.pawl.spring;

import dev.pawl.Explanation;
import dev.pawl.Internals;
import dev.pawl.LiveSetting;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.SanitizableData;
import org.springframework.boot.actuate.endpoint.Sanitizer;
import org.springframework.boot.actuate.endpoint.SanitizingFunction;
import org.springframework.boot.actuate.endpoint.SecurityContext;
import org.springframework.boot.actuate.endpoint.Show;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** Shows what each setting of a config class is in this process, and why. It masks values as {@code configprops} does, and always masks a secret. */
@Endpoint(id = "pawl")
final class PawlEndpoint {
    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({Endpoint.class, ConditionalOnAvailableEndpoint.class})
    static final class Registration {
        @Bean
        @ConditionalOnBean(BoundGroups.class)
        @ConditionalOnAvailableEndpoint
        PawlEndpoint pawlEndpoint(
                BoundGroups groups, Environment environment, ObjectProvider<SanitizingFunction> functions) {
            Binder binder = Binder.get(environment);
            String from = binder.bind("management.endpoint.pawl.show-values", Show.class)
                            .isBound()
                    ? "pawl"
                    : "configprops";
            Bindable<Set<String>> roles = Bindable.setOf(String.class);
            return new PawlEndpoint(
                    groups,
                    new Sanitizer(functions.orderedStream().toList()),
                    binder.bind("management.endpoint." + from + ".show-values", Show.class)
                            .orElse(Show.NEVER),
                    binder.bind("management.endpoint.pawl.roles", roles)
                            .orElseGet(() -> binder.bind("management.endpoint." + from + ".roles", roles)
                                    .orElse(Set.of())));
        }
    }

    private final BoundGroups groups;
    private final Sanitizer sanitizer;
    private final Show show;
    private final Set<String> roles;

    PawlEndpoint(BoundGroups groups, Sanitizer sanitizer, Show show, Set<String> roles) {
        this.groups = groups;
        this.sanitizer = sanitizer;
        this.show = show;
        this.roles = roles;
    }

    @ReadOperation
    public Map<String, Object> settings(SecurityContext security) {
        boolean isShown = show.isShown(security, roles);
        Map<String, Object> settings = new TreeMap<>();
        for (BoundGroup group : groups.all()) {
            group.settings()
                    .ifPresent(live -> groups.index()
                            .membersOf(group.indexed)
                            .forEach(member -> settings.put(
                                    member.setting().name(),
                                    describe(live.setting(member.setting().declaration()), member, isShown))));
        }
        return Map.of("settings", settings);
    }

    private <T> Map<String, @Nullable Object> describe(LiveSetting<T> setting, Groups.Member member, boolean isShown) {
        Explanation<T> explanation = setting.explain(Internals.outsideRequest());
        Map<String, @Nullable Object> description = new LinkedHashMap<>();
        description.put(
                "value",
                explanation.isSecret()
                        ? SanitizableData.SANITIZED_VALUE
                        : sanitizer.sanitize(
                                new SanitizableData(
                                        null,
                                        member.key().toString(),
                                        setting.declaration().type().write(explanation.value())),
                                isShown));
        description.put("source", explanation.source().name());
        description.put("reason", explanation.origin());
        description.put("version", setting.declaration().version().toString());
        return description;
    }
}
