package dev.pawl.console.internal;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An answer, with the headers that every one has. */
public record Response(int status, Map<String, String> headers, String body) {
    private static final TemplateEngine TEMPLATES = templates();

    /** The engine keeps the thread's class loader for good, and that may be one of a web application that stops. */
    private static TemplateEngine templates() {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(Response.class.getClassLoader());
        try {
            return TemplateEngine.createPrecompiled(null, ContentType.Html, null, Response.class.getPackageName());
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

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

    /** Makes a page of a refusal if a browser has asked. Any other answer stays as it is. */
    public Response accepting(@Nullable String types) {
        if (status < 400
                || types == null
                || !types.contains("text/html")
                || !String.valueOf(headers.get("Content-Type")).startsWith("text/plain")) {
            return this;
        }
        StringOutput html = new StringOutput();
        TEMPLATES.render("bare.jte", body.strip(), html);
        return new Response(status, headers, html.toString()).with("Content-Type", "text/html; charset=utf-8");
    }

    static Response page(int status, String template, Request request, Object view) {
        StringOutput html = new StringOutput();
        TEMPLATES.render(template + ".jte", Map.of("visitor", request.visitor(), "view", view), html);
        return of(status, "text/html", html.toString());
    }

    public static Response redirect(String link) {
        return of(303, "text/plain", "").with("Location", link);
    }

    /** For a form, into which a browser puts back what was typed only if it may keep the page. */
    Response restorable() {
        return with("Cache-Control", "private, no-cache");
    }

    Response with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Response(status, more, body);
    }
}
