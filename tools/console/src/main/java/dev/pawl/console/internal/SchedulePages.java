package dev.pawl.console.internal;

import dev.pawl.Registry;
import dev.pawl.ScheduledChange;
import dev.pawl.error.PawlException;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** The changes that are to be made later. */
final class SchedulePages {
    private final Registry registry;

    SchedulePages(Registry registry) {
        this.registry = registry;
    }

    /** The visitor may choose another time zone here, which then holds on every page. */
    Response list(Request request) {
        if (request.has("zone")) {
            String zone = request.text("zone");
            request.visitor()
                    .drafts()
                    .choose(ZoneId.of(zones().stream()
                            .filter(zone::equals)
                            .findFirst()
                            .orElseThrow(() ->
                                    new PawlException("That time zone is not known. Choose one from the list."))));
        }
        return Response.page(
                200,
                "schedule",
                request,
                Paged.of(request, "page", 50, registry.catalog().schedule()));
    }

    static List<String> zones() {
        return Stream.concat(
                        Stream.of("UTC"),
                        ZoneId.getAvailableZoneIds().stream()
                                .filter(id -> id.contains("/") && !id.matches("(Etc|SystemV)/.*"))
                                .sorted())
                .toList();
    }

    static PawlException gone() {
        return new PawlException(
                "That change is no longer scheduled. It has been made or dropped, and the history says which.");
    }

    private ScheduledChange stepOf(Request request) {
        return registry.catalog().schedule().stream()
                .filter(change -> change.id().equals(request.text("id")))
                .findFirst()
                .orElseThrow(SchedulePages::gone);
    }

    Response confirmCancel(Request request) {
        return Response.page(200, "cancel", request, stepOf(request));
    }

    Response cancel(Request request) {
        return HistoryPages.afterWrite(
                request,
                request.admin(registry)
                        .edit()
                        .cancelScheduled(stepOf(request).id())
                        .commit());
    }
}
