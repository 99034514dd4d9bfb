package dev.pawl;

import dev.pawl.internal.fleet.BoundSetting;
import dev.pawl.internal.fleet.KnownRules;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.store.Report;
import dev.pawl.internal.type.TextForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The value that some instances read for a setting and a context, with the reason. Immutable.
 *
 * @since 1.2
 */
public final class Reading {
    private final Definition code;
    private final Conditions context;
    private final BoundSetting.Answer before;
    private final BoundSetting.Answer now;
    private final List<InstanceReport> instances = new ArrayList<>();

    Reading(BoundSetting user, Conditions context, KnownRules before, KnownRules after) {
        this.code = user.reader().own().withName(user.report().name());
        this.context = context;
        this.now = user.read(context, after);
        this.before = after.proposed.isEmpty() ? now : user.read(context, before);
    }

    /** Groups instances by what they read, before and after some proposed changes. */
    static List<Reading> of(List<BoundSetting> users, Conditions context, KnownRules before, KnownRules after) {
        record Alike(Definition code, Optional<String> before, BoundSetting.Answer now, String pawl) {}
        Map<Alike, Reading> groups = new LinkedHashMap<>();
        for (BoundSetting user : users) {
            Reading own = new Reading(user, context, before, after);
            Alike key = new Alike(
                    own.code, own.before(), own.now, user.member().report().pawl());
            groups.computeIfAbsent(key, same -> own).instances.add(new InstanceReport(user.member()));
        }
        return List.copyOf(groups.values());
    }

    /**
     * Returns the instances, sorted by name. A review also has one reading without instances for each stored version.
     * It shows what code at that version would read with no context of its own.
     */
    public List<InstanceReport> instances() {
        return Collections.unmodifiableList(instances);
    }

    /** Returns the setting as their code declares it. The value has that version's type and unit. */
    public SettingVersion setting() {
        return new SettingVersion(code);
    }

    /** The context of the read. Each instance adds that of its process. */
    public Context context() {
        return new Context(context);
    }

    /** The value as {@linkplain SettingType#read text}; empty if Pawl cannot know it, and {@link #reason} then says why. */
    public Optional<String> value() {
        return Optional.ofNullable(now.value()).map(value -> TextForm.write(code.type(), value));
    }

    /** In a review, the value without the change; elsewhere the same as {@link #value}. */
    public Optional<String> before() {
        return Optional.ofNullable(before.value()).map(value -> TextForm.write(code.type(), value));
    }

    /** Says in words where the value comes from, or why it is not known. */
    public String reason() {
        boolean mayBeCopy = now.value() != null
                && instances.stream().anyMatch(each -> each.pawlRelease().equals(Report.FIRST_RELEASE));
        return now.reason()
                + (mayBeCopy
                        ? " It runs Pawl 1.1, which does not report whether it took the value once, at start-up."
                        : "");
    }

    @Override
    public String toString() {
        String change =
                before().equals(value()) ? "" : before().map(Phrases::brief).orElse("not known") + " -> ";
        return code.name() + " " + code.version() + (context.equals(Conditions.NONE) ? "" : " " + context) + " = "
                + change + value().map(Phrases::brief).orElse("not known")
                + (instances.isEmpty()
                        ? ""
                        : " on "
                                + Phrases.few(instances.stream()
                                        .map(InstanceReport::name)
                                        .toList()))
                + ". " + reason();
    }
}
