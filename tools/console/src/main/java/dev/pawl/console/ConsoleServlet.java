package dev.pawl.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.Registry;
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
import java.io.IOException;
import java.security.Principal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Serves the console in an application, to users who are signed in and have a role. Map it to a path such as {@code /pawl/*}.
 * Changes are logged under the user's name. The CSRF token is kept in the session.
 */
@SuppressWarnings("serial") // A container does not serialize a servlet.
public final class ConsoleServlet extends HttpServlet {
    private static final String TOKEN = ConsoleServlet.class.getName() + ".csrf";

    private final Site site;
    private final String role;
    private final boolean readOnly;
    private final Function<HttpServletRequest, Map<String, String>> formFields;

    /** A console for the users that have this role. */
    public ConsoleServlet(Registry registry, String role) {
        this(new Site(registry), role, false, request -> Map.of());
    }

    private ConsoleServlet(
            Site site, String role, boolean readOnly, Function<HttpServletRequest, Map<String, String>> formFields) {
        if (role.isBlank()) {
            throw new PawlException("The console needs a role. Name the one that its users must have.");
        }
        this.site = site;
        this.role = role;
        this.readOnly = readOnly;
        this.formFields = formFields;
    }

    /** A copy that hides and refuses every edit. */
    public ConsoleServlet readOnly() {
        return new ConsoleServlet(site, role, true, formFields);
    }

    /** A copy whose forms have further hidden fields, such as the token that the application's own CSRF filter asks for. */
    public ConsoleServlet withFormFields(Function<HttpServletRequest, Map<String, String>> fields) {
        return new ConsoleServlet(site, role, readOnly, fields);
    }

    @Override
    protected void service(HttpServletRequest in, HttpServletResponse out) throws IOException {
        Response response = answer(in);
        out.setStatus(response.status());
        response.headers().forEach(out::setHeader);
        out.getOutputStream().write(response.body().getBytes(UTF_8));
    }

    private Response answer(HttpServletRequest in) throws IOException {
        Principal user = in.getUserPrincipal();
        String base = in.getContextPath() + in.getServletPath() + "/";
        if (user == null) {
            return Response.refusal(403, "Sign in to this application first.");
        } else if (!in.isUserInRole(role)) {
            return Response.refusal(403, "The console is for users with the role " + role + ". Ask for it.");
        } else if (in.getMethod().equals("POST")
                && (in.getContentLengthLong() < 0 || in.getContentLengthLong() > Site.LARGEST_REQUEST)) {
            return Site.tooLarge();
        }
        in.setCharacterEncoding(UTF_8.name());
        HttpSession session = in.getSession();
        if (!(session.getAttribute(TOKEN) instanceof String)) {
            session.setAttribute(TOKEN, Tokens.random());
        }
        Map<String, List<String>> fields = new HashMap<>();
        in.getParameterMap().forEach((name, values) -> fields.put(name, List.of(values)));
        Visitor visitor =
                new Visitor(base, user.getName(), readOnly, (String) session.getAttribute(TOKEN), formFields.apply(in));
        return site.answer(new Request(
                in.getMethod(), requireNonNullElse(in.getPathInfo(), "/").substring(1), fields, visitor));
    }
}
