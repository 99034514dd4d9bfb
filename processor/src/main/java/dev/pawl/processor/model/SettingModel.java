package dev.pawl.processor.model;

import com.palantir.javapoet.TypeName;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Mark;
import dev.pawl.processor.report.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One setting.
 *
 * @param setter null if only a constructor can set the field, or nothing
 * @param writtenAliases those in its own annotation, as they are written
 */
public record SettingModel(
        String field,
        Site site,
        Place place,
        FieldValue value,
        @Nullable Getter reader,
        @Nullable Setter setter,
        Definition definition,
        List<String> writtenAliases,
        Meaning meaning,
        FrameworkKey key,
        String description)
        implements MemberModel {
    public String name() {
        return definition.name();
    }

    public SettingModel withDefinition(Definition other) {
        return new SettingModel(
                field, site, place, value, reader, setter, other, writtenAliases, meaning, key, description);
    }

    /** The type that readers get. */
    public JavaType type() {
        return value.type().live();
    }

    /** The {@code T} of its {@code Declaration<T>}. Generated calls state it, because inferring it slows javac. */
    public TypeName typeArgument() {
        return type().name().box();
    }

    /** False where the compiler hides initializers; the definition's default then means nothing. */
    public boolean defaultIsKnown() {
        return value.origin() != FieldValue.Origin.FRESH_OBJECT || definition.hasLocalDefault();
    }

    @Override
    public boolean isDeprecated() {
        return definition.is(Mark.DEPRECATED);
    }

    @Override
    public List<SettingModel> settings() {
        return List.of(this);
    }
}
