import org.jspecify.annotations.NullMarked;

/** Versioned settings: declarations, the registry that stores them, and the version matrix. */
@NullMarked
@SuppressWarnings("module") // The modules that it names are built after this module.
module dev.pawl {
    requires transitive java.sql;
    requires static jakarta.servlet;
    requires static jdk.httpserver;
    requires static org.jspecify;
    requires static org.postgresql.jdbc;

    exports dev.pawl;
    exports dev.pawl.error;
    exports dev.pawl.http;
    exports dev.pawl.internal.fleet to
            dev.pawl.console;
    exports dev.pawl.internal.host to
            dev.pawl.jackson,
            dev.pawl.smallrye,
            dev.pawl.spring;
    exports dev.pawl.internal.input to
            dev.pawl.console,
            dev.pawl.input;
    exports dev.pawl.internal.json to
            dev.pawl.console,
            dev.pawl.jackson,
            dev.pawl.openfeature,
            dev.pawl.smallrye,
            dev.pawl.spring;
    exports dev.pawl.internal.local to
            dev.pawl.jackson,
            dev.pawl.smallrye,
            dev.pawl.spring;
    exports dev.pawl.internal.message to
            dev.pawl.jackson,
            dev.pawl.spring;
    exports dev.pawl.internal.model to
            dev.pawl.console,
            dev.pawl.jackson,
            dev.pawl.smallrye,
            dev.pawl.spring;
    exports dev.pawl.internal.state to
            dev.pawl.console;
    exports dev.pawl.internal.type to
            dev.pawl.console,
            dev.pawl.jackson,
            dev.pawl.openfeature,
            dev.pawl.smallrye,
            dev.pawl.spring;
    exports dev.pawl.matrix;
    exports dev.pawl.version;

    uses dev.pawl.internal.host.Binder;
    uses java.sql.Driver;
}
