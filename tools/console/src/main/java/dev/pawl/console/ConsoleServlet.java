package dev.pawl.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.Registry;
import dev.pawl.console.internal.Drafts;
import dev.pawl.console.internal.Forms;
import dev.pawl.console.internal.Request;
import dev.pawl.console.internal.Response;
import dev.pawl.console.internal.Site;
import dev.pawl.console.internal.Tokens;
import dev.pawl.console.internal.Visitor;
import dev.pawl.error.PawlException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpSession;
import jakarta.servlet.http.MappingMatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.Principal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Serves the console in an application, to users who are signed in and have a role. Map it to a path such as {@code /pawl/*}.
 * Changes are logged under the user's name. The CSRF token and the forms under review are kept in the session.
 *
 * @since 1.1
 */
@SuppressWarnings("serial") // A container does not serialize a servlet.
public final class ConsoleServlet extends HttpServlet {
    private static final String TOKEN = ConsoleServlet.class.getName() + ".csrf";

    private static final String DRAFTS = ConsoleServlet.class.getName() + ".drafts";
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Registry registry;
    private final Site site;
    private final String label;
    private final String role;
    private final boolean readOnly;
    private final Function<HttpServletRequest, Map<String, String>> formFields;

    /** A console for the users that have this role. */
    public ConsoleServlet(Registry registry, String role) {
        this(registry, role, false, "", request -> Map.of());
    }

    private ConsoleServlet(
            Registry registry,
            String role,
            boolean readOnly,
            String label,
            Function<HttpServletRequest, Map<String, String>> formFields) {
        if (role.isBlank()) {
            throw new PawlException("The console needs a role. Name the one that its users must have.");
        }
        this.registry = registry;
        this.site = new Site(registry);
        this.label = label;
        this.role = role;
        this.readOnly = readOnly;
        this.formFields = formFields;
    }

    /** A copy that hides and refuses every edit. */
    public ConsoleServlet readOnly() {
        return new ConsoleServlet(registry, role, true, label, formFields);
    }

    /**
     * A copy with a label on every page, such as {@code production}.
     *
     * @since 1.2
     */
    public ConsoleServlet withLabel(String text) {
        return new ConsoleServlet(registry, role, readOnly, text, formFields);
    }

    /** A copy whose forms have further hidden fields, such as the token that the application's own CSRF filter asks for. */
    public ConsoleServlet withFormFields(Function<HttpServletRequest, Map<String, String>> fields) {
        return new ConsoleServlet(registry, role, readOnly, label, fields);
    }

    @Override
    protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException {
        Response response = answer(in).accepting(in.getHeader("Accept"));
        out.setStatus(response.status());
        response.headers().forEach(out::setHeader);
        out.getOutputStream().write(response.body().getBytes(UTF_8));
    }

    private Response answer(HttpServletRequest in) throws IOException {
        Principal user = in.getUserPrincipal();

        if (user == null) {
            return Response.refusal(403, "Sign in to this application first.");
        } else if (!in.isUserInRole(role)) {
            return Response.refusal(403, "The console is for users with the role " + role + ". Ask for it.");
        } else if (in.getMethod().equals("POST")
                && (in.getContentLengthLong() < 0 || in.getContentLengthLong() > Site.LARGEST_REQUEST)) {
            return Site.tooLarge();
        }
        Map<String, List<String>> fields;
        try {
            fields = in.getMethod().equals("POST") ? formOf(in) : Forms.parse(in.getQueryString());
        } catch (IllegalArgumentException e) {
            return Response.refusal(400, "The request has a malformed escape.");
        }
        if (fields == null) {
            return Response.refusal(
                    400,
                    "A filter has read this form in another encoding than UTF-8, so its text may be garbled. Nothing was changed. Set the application's request encoding to UTF-8.");
        } else if (fields.isEmpty()) {
            return Response.refusal(
                    413,
                    "The server has not passed this form on. It may be past the server's own limit on the size of a form. Nothing was changed.");
        }
        HttpSession session = in.getSession();
        if (!(session.getAttribute(TOKEN) instanceof String)) {
            session.setAttribute(TOKEN, Tokens.random());
        }
        Drafts drafts = session.getAttribute(DRAFTS) instanceof Drafts kept ? kept : new Drafts();
        // Mapped to "/", it has the whole path as its own.
        boolean isDefault = in.getHttpServletMapping().getMappingMatch() == MappingMatch.DEFAULT;
        String base = in.getContextPath() + (isDefault ? "" : in.getServletPath()) + "/";
        String path = isDefault ? in.getServletPath() : requireNonNullElse(in.getPathInfo(), "");
        session.setAttribute(DRAFTS, drafts);
        Response response = site.answer(new Request(
                in.getMethod(),
                path.replaceFirst("^/", ""),
                fields,
                new Visitor(
                        base,
                        user.getName(),
                        readOnly,
                        (String) session.getAttribute(TOKEN),
                        formFields.apply(in),
                        drafts,
                        registry.toString(),
                        label)));
        // A session that is shared between servers is saved only when it is told of a change.
        session.setAttribute(DRAFTS, drafts);
        return response;
    }

    /** Reads the body itself, unless a filter has had the container do so. Null if the text may be garbled. */
    private static @Nullable Map<String, List<String>> formOf(HttpServletRequest in) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        long began = System.nanoTime();
        byte[] buffer = new byte[8_192];
        for (int read; (read = in.getInputStream().read(buffer)) >= 0; ) {
            if (System.nanoTime() - began > PATIENCE.toNanos()) {
                throw new IOException("The client has taken more than " + PATIENCE.toSeconds() + " s to send a form.");
            }
            body.write(buffer, 0, read);
        }
        return body.size() == in.getContentLengthLong()
                ? Forms.parse(body.toString(UTF_8))
                : Forms.decodedElsewhere(in.getParameterMap(), in.getCharacterEncoding());
    }
}
