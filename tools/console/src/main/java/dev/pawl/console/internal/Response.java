package dev.pawl.console.internal;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.HashMap;
import java.util.Map;

/** An answer, with the headers that every one has. */
public record Response(int status, Map<String, String> headers, String body) {
    private static final TemplateEngine TEMPLATES = TemplateEngine.createPrecompiled(
            null, ContentType.Html, Response.class.getClassLoader(), Response.class.getPackageName());

    static Response of(int status, String type, String body) {
        Map<String, String> headers = new HashMap<>();
        headers.put("Content-Type", type + "; charset=utf-8");
        headers.put(
                "Content-Security-Policy",
                "default-src 'none'; style-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'");
        headers.put("X-Content-Type-Options", "nosniff");
        headers.put("Referrer-Policy", "no-referrer");
        headers.put("Cache-Control", "no-store");
        return new Response(status, headers, body);
    }

    /** For somebody who may see nothing, not even the address of the style sheet. */
    public static Response refusal(int status, String message) {
        return of(status, "text/plain", message + "\n");
    }

    static Response page(int status, String template, Request request, Object view) {
        StringOutput html = new StringOutput();
        TEMPLATES.render(template + ".jte", Map.of("visitor", request.visitor(), "view", view), html);
        return of(status, "text/html", html.toString());
    }

    static Response redirect(String link) {
        return of(303, "text/plain", "").with("Location", link);
    }

    Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, more, body);
    }
}
