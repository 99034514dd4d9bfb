package dev.pawl.spring;

import dev.pawl.Context;
import dev.pawl.GroupSnapshot;
import dev.pawl.Internals;
import dev.pawl.ObjectValues;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the snapshots of a group that has a bean. Generated code is quick, but it passes the bean's finished values through the
 * setters and constructors a second time. Where that gives another object than Spring's binder does, the binder makes them.
 */
final class BeanSnapshots implements Internals.Snapshots {
    private final IndexedGroup group;
    private final PropertiesBean bean;

    /** What such a setter does depends on the value, so one comparison does not settle it. */
    private final boolean hasSetterWithLogic;

    private volatile @Nullable Choice choice;

    /** {@code own} is the bean without its rules, from which generated code takes the fields that are no settings. */
    private record Choice(boolean needsBinder, Object own) {}

    BeanSnapshots(IndexedGroup group, PropertiesBean bean) {
        this.group = group;
        this.bean = bean;
        this.hasSetterWithLogic = group.settings().stream().anyMatch(IndexedSetting::hasSetterWithLogic);
    }

    @Override
    public Object make(GroupSnapshot values, Context context, ObjectValues.Creator<Object> generated) {
        Choice known = choice;
        if (known == null) {
            known = choose(values, generated);
            choice = known;
        }
        boolean needsBinder = known.needsBinder || (hasSetterWithLogic && bean.hasImposedValues(values, context));
        return needsBinder ? bean.bindCopy(values, context) : generated.create(values, context, known.own);
    }

    private Choice choose(GroupSnapshot values, ObjectValues.Creator<Object> generated) {
        GroupSnapshot withoutRules = Internals.withoutRules(values);
        Context process = Internals.outsideRequest();
        try {
            if (group.paths().stream().anyMatch(FieldPath::hasSetterOfOtherType)) {
                return new Choice(true, bean.object());
            } else if (!bean.hasRules()
                    && isLike(bean.object(), generated.create(withoutRules, process, bean.object()))) {
                return new Choice(false, bean.object());
            }
            Object own = bean.bindCopy(withoutRules, process);
            return new Choice(
                    Stream.of(withoutRules, values)
                            .anyMatch(each ->
                                    !isLike(bean.bindCopy(each, process), generated.create(each, process, own))),
                    bean.hasRules() ? own : bean.object());
        } catch (RuntimeException e) {
            // If the binder fails too, the caller of snapshot gets that exception.
            return new Choice(true, bean.object());
        }
    }

    private boolean isLike(Object one, Object other) {
        return Differences.between(one, other, group.config()).isEmpty();
    }
}
