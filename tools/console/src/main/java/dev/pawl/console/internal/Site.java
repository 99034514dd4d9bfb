package dev.pawl.console.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.error.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Leads a request to its page, and guards every write. */
public final class Site {
    /** In bytes. It has room for the largest value, of which a browser sends each byte as three. */
    public static final int LARGEST_REQUEST = 4_000_000;

    static final String CSRF = "csrf";

    /** Is new each time that a form is drawn. */
    static final String ONCE = "once";

    private static final String STYLE = style();

    /** What went wrong, for a page that has nothing else to show. */
    record Problem(String title, String advice, String cause) {}

    private final Object writing = new Object();
    private final Map<String, Function<Request, Response>> pages;
    private final Map<String, Function<Request, Response>> forms;
    private final Map<String, Function<Request, Response>> writes;

    public Site(Registry registry) {
        KnownValues known = new KnownValues(registry);
        SettingPages settings = new SettingPages(registry, known);
        EditPages edits = new EditPages(registry, known);
        ReviewPages reviews = new ReviewPages(registry, known, edits);
        RevertPages reverts = new RevertPages(registry);
        TenantPages tenants = new TenantPages(registry);
        SchedulePages schedule = new SchedulePages(registry);
        HistoryPages history = new HistoryPages(registry);
        MatrixPages matrix = new MatrixPages(registry);
        this.pages = Map.of(
                "",
                settings::list,
                "setting",
                settings::one,
                "rules",
                tenants::show,
                "history",
                history::list,
                "revision",
                history::one,
                "fleet",
                new FleetPage(registry)::show,
                "matrix",
                matrix::list,
                "schedule",
                schedule::list,
                "style.css",
                request -> Response.of(200, "text/css", STYLE));
        this.forms = Map.of(
                "edit",
                edits::form,
                "review",
                reviews::review,
                "revert",
                reverts::confirm,
                "clear",
                tenants::confirmRemoval,
                "client",
                matrix::form,
                "clientReview",
                matrix::review,
                "cancel",
                schedule::confirmCancel);
        this.writes = Map.of(
                "edit",
                request -> request.leadTo("edit"),
                "review",
                request -> request.withReviewFields().leadTo(request.has("more") ? "edit" : "review"),
                "clientReview",
                request -> request.leadTo("clientReview"),
                "save",
                once(reviews::save),
                "client",
                once(matrix::save),
                "revert",
                once(reverts::revert),
                "clear",
                once(tenants::remove),
                "cancel",
                once(schedule::cancel));
    }

    /** A form that comes again, as after a double click, leads to where it led the first time. */
    private Function<Request, Response> once(Function<Request, Response> write) {
        return request -> {
            synchronized (writing) {
                Map<String, List<String>> done = request.visitor().drafts().get(request.text(ONCE));
                if (done != null && done.containsKey("Location")) {
                    return Response.redirect(
                            requireNonNull(done.get("Location")).get(0));
                }
                Response response = write.apply(request);
                String next = response.headers().get("Location");
                if (next != null && request.has(ONCE)) {
                    request.visitor().drafts().put(request.text(ONCE), Map.of("Location", List.of(next)));
                }
                return response;
            }
        };
    }

    public static Response tooLarge() {
        return Response.refusal(
                413,
                "A request must state its size, and have at most " + LARGEST_REQUEST + " bytes. Nothing was changed.");
    }

    public Response answer(Request request) {
        boolean isPost = request.method().equals("POST");
        if (!isPost && !request.method().equals("GET") && !request.method().equals("HEAD")) {
            return Response.refusal(405, "The console takes GET and POST.").with("Allow", "GET, HEAD, POST");
        } else if (isPost && !Tokens.match(request.visitor().csrfToken(), request.text(CSRF))) {
            return problem(
                    403,
                    request,
                    "This form has expired",
                    "Nothing was changed. Go back, reload the page, and try again.",
                    "");
        } else if (request.visitor().readOnly() && (isPost || forms.containsKey(request.page()))) {
            return problem(403, request, "This console is read-only", "Nothing can be changed here.", "");
        }
        Function<Request, Response> page =
                isPost ? writes.get(request.page()) : pages.getOrDefault(request.page(), forms.get(request.page()));
        try {
            return page != null
                    ? page.apply(request)
                    : problem(404, request, "There is no such page", "Choose one from the menu.", "");
        } catch (UnavailableException e) {
            return problem(
                    503,
                    request,
                    "The registry is not available",
                    "Running applications keep the values that they have. Reload this page to try again."
                            + (isPost ? " Then check the history for your change." : ""),
                    String.valueOf(e.getMessage()));
        } catch (PawlException e) {
            return problem(400, request, "That did not work", "Nothing was changed.", String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            System.getLogger("dev.pawl")
                    .log(System.Logger.Level.ERROR, "The console's page /" + request.page() + " has failed.", e);
            return problem(
                    500,
                    request,
                    "The console has failed",
                    "Its log has the cause. If you were saving a change, check the history for it.",
                    "");
        }
    }

    static Response problem(int status, Request request, String title, String advice, String cause) {
        return Response.page(status, "problem", request, new Problem(title, advice, cause));
    }

    private static String style() {
        try (InputStream in = requireNonNull(Site.class.getResourceAsStream("style.css"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
