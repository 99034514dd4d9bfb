/** The annotations that declare versioned settings. */
module dev.pawl.annotation {
    requires static org.jspecify;

    exports dev.pawl.annotation;
}
