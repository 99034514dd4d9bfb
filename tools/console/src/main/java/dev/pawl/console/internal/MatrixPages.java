package dev.pawl.console.internal;

import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import dev.pawl.matrix.ClientRow;
import java.util.List;
import java.util.Map;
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
        ClientRow row = rows().get(request.text("type"));
        return Response.page(
                200,
                "client",
                request,
                row == null
                        ? new Form(request.text("type"), "", "", "", null, "", "")
                        : new Form(
                                row.clientType(),
                                row.currentRelease(),
                                row.minimumPreferredRelease(),
                                row.earliestSupportedRelease(),
                                row,
                                "",
                                ""));
    }

    Response save(Request request) {
        String type = Words.trimmed(request.text("type"));
        ClientRow stored = rows().get(type);
        try {
            if (!stampOf(stored).equals(request.text("seen"))) {
                throw new StaleRevisionException("The row has changed.");
            }
            Edit edit = request.admin(registry).edit().ifClientIs(type, stored);
            return HistoryPages.afterWrite(
                    request,
                    (request.has("remove")
                                    ? edit.removeClient(type)
                                    : edit.setClient(ClientRow.of(
                                            type,
                                            request.text("current"),
                                            request.text("preferred"),
                                            request.text("earliest"))))
                            .commit());
        } catch (StaleRevisionException e) {
            return refused(
                    409,
                    request,
                    rows().get(type),
                    "Somebody else has changed this row, so yours was not saved. Compare the two, and save again.");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return refused(422, request, stored, String.valueOf(e.getMessage()));
        }
    }

    private static Response refused(int status, Request request, @Nullable ClientRow stored, String refusal) {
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
