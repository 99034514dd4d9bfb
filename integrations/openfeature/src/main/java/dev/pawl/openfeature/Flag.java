package dev.pawl.openfeature;

import dev.openfeature.sdk.ImmutableMetadata;
import dev.openfeature.sdk.ProviderEvaluation;
import dev.openfeature.sdk.Reason;
import dev.openfeature.sdk.exceptions.GeneralError;
import dev.openfeature.sdk.exceptions.TypeMismatchError;
import dev.pawl.Context;
import dev.pawl.Explanation;
import dev.pawl.FieldValues;
import dev.pawl.Internals;
import dev.pawl.LiveSetting;
import dev.pawl.SettingVersion;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.TextForm;
import org.jspecify.annotations.Nullable;

/** A bound setting, as OpenFeature sees it. */
final class Flag<V> {
    final LiveSetting<V> setting;
    final SettingVersion version;
    private final Shape shape;
    private final ImmutableMetadata metadata;

    Flag(LiveSetting<V> setting) {
        this.setting = setting;
        this.version = setting.version();
        this.shape = Internals.shapeOf(setting.declaration().type());
        this.metadata = ImmutableMetadata.builder()
                .addString("setting", version.name())
                .addString("version", version.version().toString())
                .build();
    }

    <T> ProviderEvaluation<T> evaluate(FlagType<T> type, @Nullable T defaultValue, Context context) {
        Explanation<V> answer = setting.explain(context);
        if (answer.isSecret()) {
            throw new GeneralError(
                    version.name() + " is a secret, which is not given out as a flag. Read it from its class.");
        } else if (!type.accepts().test(FlagType.bare(shape))) {
            throw new TypeMismatchError(
                    version.name() + " has the type " + shape + ", and cannot be read as " + type.words() + ".");
        }
        Json value = TextForm.readInOrder(
                shape, FieldValues.textInOrder(setting.declaration().type(), answer.value()));
        boolean isUnset = value instanceof Json.Null;
        try {
            return ProviderEvaluation.<T>builder()
                    .value(isUnset ? defaultValue : type.convert().apply(FlagType.bare(shape), value))
                    .reason((isUnset ? Reason.DEFAULT : reasonFor(answer)).name())
                    .variant(isUnset ? null : variantOf(answer))
                    .flagMetadata(metadata)
                    .build();
        } catch (ArithmeticException e) {
            throw new TypeMismatchError(
                    version.name() + " is " + value + ", which does not fit in " + type.words() + ".", e);
        }
    }

    private static Reason reasonFor(Explanation<?> answer) {
        if (answer.source() == Explanation.Source.DEFAULT) {
            return Reason.DEFAULT;
        } else if (answer.conditions().share().isPresent()) {
            return Reason.SPLIT;
        }
        return answer.conditions().equals(Context.empty()) ? Reason.STATIC : Reason.TARGETING_MATCH;
    }

    private static String variantOf(Explanation<?> answer) {
        return switch (answer.source()) {
            case DEFAULT -> "default";
            case OVERRIDE -> "override";
            case RULE -> answer.conditions().toString();
        };
    }
}
