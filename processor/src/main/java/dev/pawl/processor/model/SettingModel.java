package dev.pawl.processor.model;

import dev.pawl.internal.model.Definition;
import dev.pawl.processor.report.Site;

/**
 * One annotated field.
 *
 * @param defaultIsKnown false where the compiler hides initializers; the definition's default then means nothing
 */
public record SettingModel(
        String field, Site site, JavaType type, Definition definition, boolean defaultIsKnown, String description) {
    public String name() {
        return definition.name();
    }
}
