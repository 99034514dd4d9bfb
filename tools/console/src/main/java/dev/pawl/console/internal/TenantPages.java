package dev.pawl.console.internal;

import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.HistoryFilter;
import dev.pawl.Internals;
import dev.pawl.Page;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import dev.pawl.internal.state.Finding;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that is set for one tenant, or for one value of any other feature, and the way to remove it. */
final class TenantPages {
    /** {@code rules} is null until a name is given. */
    record Tenant(
            String feature,
            String value,
            @Nullable Paged<Rule> rules,
            Paged<ScheduledChange> scheduled,
            List<ScheduledChange> ends) {
        boolean isEmpty() {
            return rules == null || (rules.total() == 0 && scheduled.total() == 0);
        }

        /** When a temporary value ends. */
        Optional<Instant> endOf(Rule rule) {
            return ends.stream()
                    .filter(end -> end.setting().equals(rule.setting())
                            && RuleProposal.slotOf(end.conditions()).equals(RuleProposal.slotOf(rule.conditions())))
                    .map(ScheduledChange::time)
                    .findFirst();
        }
    }

    /** {@code seen} is the registry's revision. */
    record Removal(Tenant tenant, long seen, @Nullable Arrival effects, String comment, String refusal) {}

    private static final int PAGE = 50;

    private final Registry registry;

    TenantPages(Registry registry) {
        this.registry = registry;
    }

    private static Context havingOf(Request request) {
        String feature = request.has("feature") ? request.typed("feature") : "tenant";
        return (feature.isEmpty() || request.typed("value").isEmpty())
                ? Context.empty()
                : Context.of(feature, request.typed("value"));
    }

    private Tenant tenantOf(Request request) {
        Context having = havingOf(request);
        boolean isNamed = !having.equals(Context.empty());
        List<ScheduledChange> scheduled = isNamed ? registry.catalog().schedule(having) : List.of();
        return new Tenant(
                request.has("feature") ? request.typed("feature") : "tenant",
                request.typed("value"),
                isNamed
                        ? Paged.of(
                                request,
                                "page",
                                PAGE,
                                (skip, limit) -> registry.catalog().rules(having, skip, limit))
                        : null,
                Paged.of(request, "later", PAGE, scheduled),
                scheduled.stream().filter(ScheduledChange::isEnd).toList());
    }

    Response show(Request request) {
        return Response.page(200, "rules", request, tenantOf(request));
    }

    Response confirmRemoval(Request request) {
        return confirmRemoval(200, request, "");
    }

    private Response confirmRemoval(int status, Request request, String refusal) {
        long seen = registry.catalog().revision();
        Map<String, List<String>> query = new HashMap<>(request.fields());
        query.keySet().retainAll(List.of("feature", "value", "page", "later"));
        Tenant tenant = tenantOf(new Request("GET", "clear", query, request.visitor()));
        Edit edit = registry.admin().edit().removeAllRules(havingOf(request));
        List<Finding> refusals = Internals.refusalsOf(edit);
        return Response.page(
                status,
                "clear",
                request,
                new Removal(
                        tenant,
                        seen,
                        refusals.isEmpty() ? registry.fleet().review(edit) : null,
                        request.text("comment"),
                        refusals.isEmpty() ? refusal : refusals.get(0).statement()));
    }

    Response remove(Request request) {
        Context having = havingOf(request);
        List<Page<Change>> since =
                registry.catalog().revisions(HistoryFilter.all().when(having).after(request.number("seen")), 1, 1);
        if (!since.isEmpty()) {
            Change last = since.get(0).items().get(0);
            return confirmRemoval(
                    409,
                    request,
                    request.visitor().hasChanged(last) + " some of this in revision " + last.revision()
                            + ", after you opened this page. Nothing was removed. Check it again.");
        }
        try {
            return HistoryPages.afterWrite(
                    request,
                    request.admin(registry)
                            .edit()
                            .removeAllRules(having)
                            .commitAndReport()
                            .revision());
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return confirmRemoval(422, request, String.valueOf(e.getMessage()));
        }
    }
}
