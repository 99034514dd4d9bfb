package dev.pawl.openfeature;

import dev.openfeature.sdk.EvaluationContext;
import dev.openfeature.sdk.Value;
import dev.openfeature.sdk.exceptions.InvalidContextError;
import dev.pawl.Context;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes Pawl's contexts of OpenFeature's. */
final class Contexts {

    private final @Nullable String targetingFeature;

    Contexts(@Nullable String targetingFeature) {
        this.targetingFeature = targetingFeature;
    }

    /** Attributes that are none of these features are ignored, whatever they hold. */
    Context of(@Nullable EvaluationContext given, List<String> features) {
        Context context = Context.empty();
        if (given == null) {
            return context;
        }
        for (String feature : features) {
            String value = textOf(feature, given.getValue(feature));
            String key = feature.equals(targetingFeature) ? given.getTargetingKey() : null;
            if (key != null && !key.isEmpty()) {
                if (value != null && !value.equals(key)) {
                    throw new InvalidContextError("The targeting key and the attribute " + feature + " both name the "
                            + feature + ", and they differ. Give one of them.");
                }
                value = key;
            }
            context = value == null ? context : context.with(feature, value);
        }
        return context;
    }

    private static @Nullable String textOf(String feature, @Nullable Value attribute) {
        Object value = attribute == null ? null : attribute.asObject();
        if (value == null) {
            return null;
        } else if (value instanceof String || value instanceof Boolean) {
            return value.toString();
        } else if (value instanceof Number number
                && Math.abs(number.doubleValue())
                        < (number instanceof Double ? 0x1p53 : number instanceof Float ? 0x1p24 : Double.MAX_VALUE)) {
            // Beyond those limits, a floating-point number may not be the one that was meant.
            return new BigDecimal(number.toString()).stripTrailingZeros().toPlainString();
        }
        throw new InvalidContextError(
                "The attribute " + feature + " is a feature, and has a value that no rule can name. Give it as text.");
    }
}
