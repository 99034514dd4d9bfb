package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pawl.processor.report.Site;
import dev.pawl.version.Version;

/**
 * One upgrade method.
 *
 * @param field of the setting that it upgrades
 */
public record UpgradeModel(
        String field, Version to, ClassName owner, String method, Site site, JavaType from, JavaType into) {}
