package dev.pawl.console.internal;

import dev.pawl.Registry;
import dev.pawl.error.PawlException;

/** The changes that are to be made later. */
final class SchedulePages {
    private final Registry registry;

    SchedulePages(Registry registry) {
        this.registry = registry;
    }

    Response list(Request request) {
        return Response.page(
                200,
                "schedule",
                request,
                Paged.of(request, "page", 50, registry.catalog().schedule()));
    }

    Response confirmCancel(Request request) {
        return Response.page(
                200,
                "cancel",
                request,
                registry.catalog().schedule().stream()
                        .filter(change -> change.id().equals(request.text("id")))
                        .findFirst()
                        .orElseThrow(() ->
                                new PawlException("That change is no longer scheduled. It has been made or dropped.")));
    }

    Response cancel(Request request) {
        return HistoryPages.afterWrite(
                request,
                request.admin(registry)
                        .edit()
                        .cancelScheduled(request.text("id"))
                        .commit());
    }
}
