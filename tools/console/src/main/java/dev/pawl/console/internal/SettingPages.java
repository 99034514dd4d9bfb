package dev.pawl.console.internal;

import dev.pawl.Catalog;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.HistoryFilter;
import dev.pawl.InstanceReport;
import dev.pawl.Reading;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import dev.pawl.Share;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.input.Times;
import dev.pawl.input.Visible;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finding a setting, and what it gives to whom. */
final class SettingPages {
    record Found(
            String search,
            Paged<SettingSummary> settings,
            Map<String, String> descriptions,
            Map<String, Rule> forEveryone) {
        /** What a context reads that no other rule names. */
        String inForce(SettingVersion setting) {
            Rule rule = forEveryone.get(setting.name());
            return (rule == null || rule.fault().isPresent())
                    ? Words.defaultOf(setting)
                    : Words.value(setting.type(), rule.value());
        }

        boolean isDefault(SettingVersion setting) {
            Rule rule = forEveryone.get(setting.name());
            return rule == null || rule.fault().isPresent();
        }

        long exceptions(SettingSummary setting) {
            return Math.max(
                    0,
                    setting.ruleCount()
                            - (forEveryone.containsKey(setting.latest().name()) ? 1 : 0));
        }
    }

    /** A version on the timeline. {@code isUpgrade} tells whether the values were converted on the way to it. */
    record Step(SettingVersion version, boolean isUpgrade, List<InstanceReport> instances) {}

    /** {@code setting} has the rules that {@code asked} meets. */
    record One(
            StoredSetting setting,
            String description,
            Context asked,
            List<Reading> readings,
            Paged<Rule> rules,
            List<Step> timeline,
            String fleetNote,
            String silence,
            List<HistoryPages.Summary> history,
            String asOf,
            @Nullable Past past,
            long revision,
            List<ScheduledChange> scheduled,
            List<String> breaches,
            Map<String, List<String>> suggestions) {
        List<Rule> shares() {
            return setting.rules().stream()
                    .filter(rule -> rule.conditions().share().isPresent())
                    .toList();
        }

        /** Where the context that was asked for stands to a share. */
        String placeIn(Share share) {
            String value = asked.toMap().get(share.feature());
            return (value == null || asked.share().isPresent())
                    ? ""
                    : Visible.exactly(value) + " is in bucket " + share.bucketOf(value) + " of 100, so it is "
                            + (share.bucketOf(value) <= share.percent() ? "inside." : "outside.");
        }

        Optional<Rule> winner() {
            return setting.rulesFor(asked).stream().findFirst();
        }
    }

    /** What a context read at a past time. {@code then} is null if that is not known, and {@code cause} then says why. */
    record Past(String time, @Nullable StoredSetting then, String cause) {}

    /** A setting that is gone, with the last revisions of its history. */
    record Deleted(String name, Change deletion, List<HistoryPages.Summary> history) {}

    private static final int REVISIONS = 10;

    private final Registry registry;
    private final KnownValues known;

    SettingPages(Registry registry, KnownValues known) {
        this.known = known;
        this.registry = registry;
    }

    static StoredSetting lookup(Registry registry, String name, Context context) {
        return registry.catalog()
                .lookup(name, context)
                .orElseThrow(
                        () -> new PawlException("No setting is named \"" + name + "\". It may have been deleted."));
    }

    Response list(Request request) {
        Paged<SettingSummary> settings = Paged.of(
                request, "page", 50, (skip, limit) -> registry.catalog().settings(request.text("q"), skip, limit));
        List<String> names =
                settings.items().stream().map(each -> each.latest().name()).toList();
        return Response.page(
                200,
                "settings",
                request,
                new Found(
                        request.text("q"),
                        settings,
                        registry.catalog().descriptions(names),
                        registry.catalog()
                                .rulesForEveryone(settings.items().stream()
                                        .filter(each -> each.ruleCount() > 0)
                                        .map(each -> each.latest().name())
                                        .toList())));
    }

    Response one(Request request) {
        Catalog catalog = registry.catalog();
        Context asked = request.conditions();
        long revision = catalog.revision();
        Optional<Response> gone =
                catalog.lookup(request.text("name"), Context.empty()).isPresent() ? Optional.empty() : deleted(request);
        if (gone.isPresent()) {
            return gone.get();
        }
        StoredSetting setting = lookup(registry, request.text("name"), asked);
        String name = setting.name();
        Instances instances = Instances.of(registry);
        List<Step> timeline = new ArrayList<>();
        for (SettingVersion version : setting.history()) {
            boolean isUpgrade = !timeline.isEmpty()
                    && setting.upgrades().stream()
                            .anyMatch(upgrade ->
                                    upgrade.compareTo(timeline.get(0).version().version()) > 0
                                            && upgrade.compareTo(version.version()) <= 0);
            timeline.add(0, new Step(version, isUpgrade, instances.on(setting, version.version())));
        }
        return Response.page(
                200,
                "setting",
                request,
                new One(
                        setting,
                        catalog.descriptions(List.of(name)).getOrDefault(name, ""),
                        asked,
                        instances.all().isEmpty() ? List.of() : registry.fleet().readings(name, asked),
                        Paged.of(
                                request,
                                "page",
                                50,
                                (skip, limit) -> catalog.rules(name, Context.empty(), skip, limit)),
                        timeline,
                        instances.note(),
                        instances.silenceAbout(setting),
                        HistoryPages.summaries(catalog, HistoryFilter.all().setting(name), REVISIONS),
                        request.typed("asOf"),
                        pastOf(request, name, asked),
                        revision,
                        catalog.schedule().stream()
                                .filter(change -> change.setting().equals(name))
                                .limit(20)
                                .toList(),
                        instances.brokenRelations(setting),
                        known.suggestions(setting.features(), instances.all())));
    }

    private @Nullable Past pastOf(Request request, String name, Context asked) {
        String typed = request.typed("asOf");
        try {
            if (typed.isEmpty()) {
                return null;
            }
            Instant time = Times.parsePast(typed);
            return new Past(
                    request.visitor().time(time),
                    registry.catalog().lookup(name, asked, time).orElse(null),
                    "The setting did not exist then.");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return new Past(typed, null, String.valueOf(e.getMessage()));
        }
    }

    /** Empty if the history does not end in a deletion. */
    private Optional<Response> deleted(Request request) {
        String name = request.text("name");
        List<HistoryPages.Summary> history =
                HistoryPages.summaries(registry.catalog(), HistoryFilter.all().setting(name), REVISIONS);
        return history.stream()
                .limit(1)
                .map(latest -> latest.entries().get(0))
                .filter(HistoryEntry::isDeletion)
                .map(entry -> Response.page(410, "deleted", request, new Deleted(name, entry.change(), history)))
                .findFirst();
    }
}
