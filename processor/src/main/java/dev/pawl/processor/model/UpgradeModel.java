package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pawl.processor.report.Site;
import dev.pawl.version.Version;
import org.jspecify.annotations.Nullable;

/**
 * One upgrade method.
 *
 * @param field of the setting that it upgrades
 * @param from the type of its first parameter
 * @param fingerprint of its body; null if the compiler does not show that
 */
public record UpgradeModel(
        String field,
        Version to,
        ClassName owner,
        String method,
        Site site,
        JavaType from,
        JavaType into,
        @Nullable String fingerprint) {}
