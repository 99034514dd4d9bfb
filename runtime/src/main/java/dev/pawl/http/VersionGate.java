package dev.pawl.http;

import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.matrix.ClientCheck;
import dev.pawl.matrix.Disposition;
import dev.pawl.matrix.VersionMatrix;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether to serve a request, by the client's type and version in its headers. Both of Pawl's filters use it.
 * For another server, call {@link #decide} from a filter of your own. Immutable.
 *
 * @since 1.0
 */
public final class VersionGate {
    private static final Pattern HEADER_NAME = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");

    private final VersionMatrix matrix;
    private final boolean strict;
    private final List<String> requestHeaders;
    private final List<String> responseHeaders;

    private VersionGate(
            VersionMatrix matrix, boolean strict, List<String> requestHeaders, List<String> responseHeaders) {
        this.matrix = requireNonNull(matrix, "matrix");
        this.strict = strict;
        this.requestHeaders = requestHeaders;
        this.responseHeaders = responseHeaders;
    }

    /** A gate with the default header names, which refuses incompatible clients alone. */
    public static VersionGate of(VersionMatrix matrix) {
        return new VersionGate(
                matrix,
                false,
                List.of("X-CS-Plugin-IDE", "X-CS-Plugin-Version"),
                List.of(
                        "X-CS-Version-Disposition",
                        "X-CS-Current-Version",
                        "X-CS-Preferred-Version",
                        "X-CS-Supported-Version"));
    }

    /** Returns a gate that also refuses a client whose type or version is missing or unknown. */
    public VersionGate strict() {
        return new VersionGate(matrix, true, requestHeaders, responseHeaders);
    }

    /** A gate that reads these headers in place of {@code X-CS-Plugin-IDE} and {@code X-CS-Plugin-Version}. */
    public VersionGate requestHeaders(String clientType, String version) {
        return new VersionGate(matrix, strict, checkNames(clientType, version), responseHeaders);
    }

    /**
     * A gate that writes these headers in place of {@code X-CS-Version-Disposition}, {@code X-CS-Current-Version},
     * {@code X-CS-Preferred-Version} and {@code X-CS-Supported-Version}.
     */
    public VersionGate responseHeaders(String disposition, String current, String preferred, String earliest) {
        return new VersionGate(matrix, strict, requestHeaders, checkNames(disposition, current, preferred, earliest));
    }

    /**
     * Decides on one request. Nothing that the client sent appears in the decision.
     *
     * @param header gives a request header's first value by its name, or null if there is none
     */
    public Decision decide(Function<String, @Nullable String> header) {
        ClientCheck check = matrix.check(header.apply(requestHeaders.get(0)), header.apply(requestHeaders.get(1)));
        Disposition disposition = check.disposition();
        Map<String, String> headers = new LinkedHashMap<>();
        headers.put(responseHeaders.get(0), disposition.toString());
        check.row().ifPresent(row -> {
            headers.put(responseHeaders.get(1), row.currentRelease());
            headers.put(responseHeaders.get(2), row.minimumPreferredRelease());
            headers.put(responseHeaders.get(3), row.earliestSupportedRelease());
        });
        boolean refused = switch (disposition) {
            case OK, OUTDATED, DEPRECATED -> false;
            case INCOMPATIBLE -> true;
            case UNKNOWN, UNKNOWN_IDE, UNKNOWN_VERSION -> strict;
        };
        if (refused) {
            headers.put("Content-Type", "application/json");
            headers.put("Cache-Control", "no-store");
        }
        return new Decision(Collections.unmodifiableMap(headers), refused ? refusal(check) : null);
    }

    private String refusal(ClientCheck check) {
        String needed = check.row()
                .map(row -> " " + row.clientType() + " needs version " + row.earliestSupportedRelease() + " or later.")
                .orElse("");
        String cause = switch (check.disposition()) {
            case UNKNOWN -> "Send the headers " + String.join(" and ", requestHeaders) + ".";
            case UNKNOWN_IDE -> "The client type in " + requestHeaders.get(0) + " is not known.";
            case UNKNOWN_VERSION -> "The version in " + requestHeaders.get(1) + " is unreadable.";
            default -> "This version is no longer supported.";
        };
        JsonFields body = new JsonFields()
                .put("disposition", check.disposition().toString())
                .put("message", cause + needed);
        check.row()
                .ifPresent(row -> body.put("earliestSupportedRelease", row.earliestSupportedRelease())
                        .put("currentRelease", row.currentRelease()));
        return body.toJson().toString();
    }

    private static List<String> checkNames(String... names) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (String name : names) {
            if (!HEADER_NAME.matcher(name).matches() || !seen.add(name)) {
                throw new PawlException(Phrases.quote(name)
                        + " cannot name this header. Use letters, digits and '-', and each name once.");
            }
        }
        return List.of(names);
    }

    /** What to do with one request. */
    public static final class Decision {
        private final Map<String, String> headers;
        private final @Nullable String refusal;

        private Decision(Map<String, String> headers, @Nullable String refusal) {
            this.headers = headers;
            this.refusal = refusal;
        }

        /** The headers to set on the response, whether the request is served or refused. */
        public Map<String, String> headers() {
            return headers;
        }

        /** The JSON body to send with status 400 in place of running the handler; empty if the request is served. */
        public Optional<String> refusal() {
            return Optional.ofNullable(refusal);
        }
    }
}
