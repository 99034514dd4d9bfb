package dev.pawl.console.internal;

import dev.pawl.Change;
import dev.pawl.Edit;
import dev.pawl.HistoryFilter;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.matrix.ClientRow;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The version matrix, and the form for one of its rows. */
final class MatrixPages {
    /** {@code stored} is the row as it is now, if there is one. */
    record Form(
            String clientType,
            String current,
            String preferred,
            String earliest,
            @Nullable ClientRow stored,
            String comment,
            String refusal) {}

    /** A row is null where there is none. */
    record Review(
            String draft,
            String clientType,
            @Nullable ClientRow now,
            @Nullable ClientRow afterwards,
            String comment,
            String refusal) {}

    private final Registry registry;

    MatrixPages(Registry registry) {
        this.registry = registry;
    }

    private Map<String, ClientRow> rows() {
        registry.refresh();
        return new TreeMap<>(registry.matrix().rows());
    }

    /** What a form sends back to say which row its editor saw. */
    static String stampOf(@Nullable ClientRow row) {
        return row == null ? "" : Exact.of(row.toString());
    }

    Response list(Request request) {
        return Response.page(200, "matrix", request, Paged.of(request, "page", 50, List.copyOf(rows().values())));
    }

    Response form(Request request) {
        Request typed = request.draft();
        ClientRow row = rows().get(Words.trimmed(typed.text("type")));
        return (row == null || typed.has("current"))
                ? page(200, typed, row, "").restorable()
                : Response.page(
                                200,
                                "client",
                                request,
                                new Form(
                                        row.clientType(),
                                        row.currentRelease(),
                                        row.minimumPreferredRelease(),
                                        row.earliestSupportedRelease(),
                                        row,
                                        "",
                                        ""))
                        .restorable();
    }

    Response review(Request request) {
        return review(200, request, "");
    }

    private Response review(int status, Request request, String refusal) {
        Request typed = request.draft();
        ClientRow stored = rows().get(Words.trimmed(typed.text("type")));
        try {
            String warning = stampOf(stored).equals(typed.text("seen")) ? refusal : changeSince(typed);
            return Response.page(
                    status,
                    "clientReview",
                    request,
                    new Review(
                            request.draftId(),
                            Words.trimmed(typed.text("type")),
                            stored,
                            wanted(typed),
                            request.text("comment"),
                            warning));
        } catch (PawlException e) {
            return page(422, typed, stored, String.valueOf(e.getMessage()));
        }
    }

    /** Why a row is not as the form has shown it. */
    private String changeSince(Request typed) {
        Optional<Change> last =
                registry.catalog().revisions(HistoryFilter.all().client(typed.typed("type")), 1, 1).stream()
                        .map(changes -> changes.items().get(0))
                        .findFirst();
        if (last.isPresent()
                && typed.visitor().drafts().isOwn(last.get().revision())
                && !typed.text("seen").isEmpty()) {
            return "You have changed this client since you opened the form, in revision "
                    + last.get().revision() + ". Below, the form is compared with that.";
        }
        return typed.text("seen").isEmpty()
                ? "This client exists already. "
                        + last.map(change -> typed.visitor().hasChanged(change) + " it in revision " + change.revision()
                                        + ". ")
                                .orElse("")
                        + "Saving replaces its releases."
                : last.map(change -> change.author() + " has changed this client in revision " + change.revision())
                                .orElse("This client has changed")
                        + ", while you were editing. Yours is not saved yet: below, it is compared with theirs.";
    }

    /** Null for a removal. */
    private static @Nullable ClientRow wanted(Request typed) {
        return typed.has("remove")
                ? null
                : ClientRow.of(
                        Words.trimmed(typed.text("type")),
                        typed.text("current"),
                        typed.text("preferred"),
                        typed.text("earliest"));
    }

    Response save(Request request) {
        String type = Words.trimmed(request.draft().text("type"));
        ClientRow stored = rows().get(type);
        try {
            if (!stampOf(stored).equals(request.text("seen"))) {
                throw new StaleRevisionException("The row has changed.");
            }
            ClientRow wanted = wanted(request.draft());
            Edit edit = request.admin(registry).edit().ifClientIs(type, stored);
            return HistoryPages.afterWrite(
                    request, (wanted == null ? edit.removeClient(type) : edit.setClient(wanted)).commit());
        } catch (StaleRevisionException e) {
            return review(409, request, "This client has changed since you looked. Check it again.");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return review(422, request, String.valueOf(e.getMessage()));
        }
    }

    private static Response page(int status, Request request, @Nullable ClientRow stored, String refusal) {
        return Response.page(
                status,
                "client",
                request,
                new Form(
                        Words.trimmed(request.text("type")),
                        request.text("current"),
                        request.text("preferred"),
                        request.text("earliest"),
                        stored,
                        request.text("comment"),
                        refusal));
    }
}
