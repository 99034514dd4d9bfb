package dev.pawl.processor.model;

import dev.pawl.processor.report.Site;
import dev.pawl.version.Version;

/**
 * One upgrade method.
 *
 * @param field of the setting that it upgrades
 */
public record UpgradeModel(String field, Version to, String method, Site site, JavaType from, JavaType into) {}
