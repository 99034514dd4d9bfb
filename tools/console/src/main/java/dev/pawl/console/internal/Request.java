package dev.pawl.console.internal;

import dev.pawl.Admin;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A request that a server has let in.
 *
 * @param page its path below the console's own
 */
public record Request(String method, String page, Map<String, List<String>> fields, Visitor visitor) {
    /** Before the name of a feature, in a form that has a field for each. */
    static final String FEATURE = "f.";

    /** The same, for a box in which a list of values is pasted. */
    static final String LIST = "list.";

    /** Before a version, for the value that its code is to get. */
    static final String OLD_CODE = "old.";

    /** Before the name of a setting on the other side of a relation, for its value. */
    static final String OTHER = "other.";

    static final String DRAFT = "draft";

    /** The form that this request refers to, or else the request itself. */
    Request draft() {
        Map<String, List<String>> form = has(DRAFT) ? visitor.drafts().get(text(DRAFT)) : fields;
        if (form == null) {
            throw new PawlException("That form is no longer kept. Open the setting, and make the change again.");
        }
        return new Request(method, page, form, visitor);
    }

    /** The id under which its form is kept. */
    String draftId() {
        String id = has(DRAFT) ? text(DRAFT) : Tokens.random();
        visitor.drafts().put(id, draft().fields());
        return id;
    }

    /** The form that this request refers to, with the fields that a review has added. It is this request if those are as they were. */
    Request withReviewFields() {
        if (!has(DRAFT)) {
            return this;
        }
        Map<String, List<String>> before = draft().fields();
        Map<String, List<String>> form = new HashMap<>(before);
        fields.keySet().stream()
                .filter(field -> field.startsWith(OLD_CODE) || field.startsWith(OTHER))
                .forEach(field ->
                        form.compute(field, (unused, old) -> typed(field).isEmpty() ? null : List.of(text(field))));
        return form.equals(before) ? this : new Request(method, page, form, visitor);
    }

    /** The texts of the fields whose names start so, by the rest of their names. */
    SortedMap<String, String> after(String prefix) {
        SortedMap<String, String> found = new TreeMap<>();
        fields.keySet().stream()
                .filter(field -> field.startsWith(prefix) && !typed(field).isEmpty())
                .forEach(field -> found.put(field.substring(prefix.length()), text(field)));
        return found;
    }

    /** Keeps this form, and leads on to a page that shows it. */
    Response leadTo(String next) {
        return Response.redirect(visitor.link(next, DRAFT, draftId()));
    }

    boolean has(String field) {
        return fields.containsKey(field);
    }

    List<String> all(String field) {
        return fields.getOrDefault(field, List.of());
    }

    /** Empty if the field is missing. A browser sends each line break as two characters. */
    String text(String field) {
        return has(field) ? all(field).get(0).replace("\r\n", "\n") : "";
    }

    /** Without the blanks around it. */
    String typed(String field) {
        return Words.trimmed(text(field));
    }

    long number(String field) {
        try {
            return Long.parseLong(text(field));
        } catch (NumberFormatException e) {
            throw new PawlException(
                    "The request has no number for \"" + field + "\". Go back, and reload the page.", e);
        }
    }

    /** The exact conditions in {@code when}, or else those that have been typed. A field that is left empty is no condition. */
    Context conditions() {
        if (has("when")) {
            return Exact.conditions(text("when"));
        }
        Map<String, String> typed = new HashMap<>();
        for (String field : fields.keySet()) {
            if (field.startsWith(FEATURE) && !Words.trimmed(text(field)).isEmpty()) {
                typed.put(field.substring(FEATURE.length()), Words.trimmed(text(field)));
            }
        }
        return Context.of(typed);
    }

    Admin admin(Registry registry) {
        Admin admin = registry.admin().because(text("comment").strip());
        return visitor.user() == null ? admin : admin.by(visitor.user());
    }

    /** This page with one field changed. */
    String linkWith(String field, Object value) {
        Map<String, Object> changed = new TreeMap<>();
        fields.keySet().stream()
                .filter(name -> !name.isEmpty())
                .forEach(name -> changed.put(name, all(name).get(0)));
        changed.put(field, value);
        return visitor.link(
                page,
                changed.entrySet().stream()
                        .flatMap(each -> Stream.of(each.getKey(), each.getValue()))
                        .toArray());
    }
}
