package dev.pawl.spring;

import dev.pawl.Context;
import dev.pawl.RegistryBuilder;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The keys under {@code pawl}.
 *
 * @param url JDBC URL of the registry's database, with its user and password. Unless set, the application's DataSource, or else
 *     the SQLite file pawl.db.
 * @param inMemory Whether to keep the registry in memory, whatever database there is.
 * @param context Features that hold for the whole process, such as its environment.
 * @param instanceName Name under which this instance reports. Unless set, its host and its process's id.
 * @param reporting Whether this instance reports what it runs.
 * @param ownDefaults Whether this build reads the defaults that it declares, and not those of the latest stored version.
 * @param strictLocalValues Whether a former key, an unknown override or a broken relation in the configuration stops the start.
 * @param notifications Whether to hear of changes at once on PostgreSQL, which holds a connection. Unless set, only with pawl.url.
 * @param pollInterval How often to ask the database for changes.
 * @param timeout Longest single wait for a connection, a lock or an answer.
 * @param createIfMissing Whether to create tables that do not exist.
 * @param cacheFile File with a copy of the values, from which the application can start while the database is down.
 * @param versionFilter The filter that applies the version matrix.
 * @param console The web page for operators.
 */
@ConfigurationProperties("pawl")
record PawlProperties(
        @Nullable String url,
        @DefaultValue("false") boolean inMemory,
        @DefaultValue Map<String, String> context,
        @Nullable String instanceName,
        @DefaultValue("true") boolean reporting,
        @DefaultValue("true") boolean ownDefaults,
        @DefaultValue("false") boolean strictLocalValues,
        @Nullable Boolean notifications,
        @DefaultValue("1s") Duration pollInterval,
        @DefaultValue("10s") Duration timeout,
        @DefaultValue("true") boolean createIfMissing,
        @Nullable String cacheFile,
        @DefaultValue VersionFilter versionFilter,
        @DefaultValue Console console) {
    /**
     * The keys under {@code pawl.console}.
     *
     * @param enabled Whether to serve the console. It needs pawl-console and Spring Security.
     * @param path Where to serve it.
     * @param role Role that its users must have.
     * @param label Shown on every page, such as production.
     * @param readOnly Whether to hide and refuse every edit.
     */
    record Console(
            @DefaultValue("false") boolean enabled,
            @DefaultValue("/pawl") String path,
            @DefaultValue("PAWL_OPERATOR") String role,
            @DefaultValue("") String label,
            @DefaultValue("false") boolean readOnly) {}

    /**
     * The keys under {@code pawl.version-filter}.
     *
     * @param enabled Whether to apply the version matrix to requests.
     * @param urlPatterns Paths to apply it to, as servlet URL patterns.
     * @param strict Whether to refuse clients that the matrix does not know, too.
     */
    record VersionFilter(
            @DefaultValue("true") boolean enabled,
            @DefaultValue("/*") List<String> urlPatterns,
            @DefaultValue("false") boolean strict) {}

    /** For the bind of a config class, which may come before the bind of this one. */
    static boolean isStrictIn(Keys keys) {
        return Boolean.TRUE.equals(keys.bind(Keys.of("pawl.strictLocalValues"), Bindable.of(Boolean.class)));
    }

    void applyTo(RegistryBuilder builder, boolean hasDatabase) {
        builder.context(Context.of(context))
                .reporting(reporting)
                .pollInterval(pollInterval)
                .timeout(timeout)
                .createIfMissing(createIfMissing)
                // A pool would report the connection that listens as a leak.
                .notifications(notifications != null ? notifications : url != null);
        if (ownDefaults) {
            builder.ownDefaults();
        }
        if (strictLocalValues) {
            builder.strictLocalValues();
        }
        if (instanceName != null) {
            builder.instanceName(instanceName);
        }
        if (cacheFile != null && hasDatabase) {
            builder.cacheFile(Path.of(cacheFile));
        }
    }

    /** The URL may have a password. */
    @Override
    public String toString() {
        return "PawlProperties";
    }
}
