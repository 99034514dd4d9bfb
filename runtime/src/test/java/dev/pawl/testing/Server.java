package dev.pawl.testing;

import java.io.IOException;

/** A database server that a test can take down. */
public interface Server extends AutoCloseable {
    /** The URL of a new, empty place for a registry. */
    String newUrl();

    void start();

    void stop() throws IOException;

    void crash() throws IOException, InterruptedException;

    @Override
    void close() throws IOException;
}
