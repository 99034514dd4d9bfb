/**
 * HTTP filters over the version matrix. Each filter needs its server's API, which Pawl neither brings nor requires: a
 * named module that uses one requires {@code jakarta.servlet} or {@code jdk.httpserver} itself.
 */
@NullMarked
package dev.pawl.http;

import org.jspecify.annotations.NullMarked;
