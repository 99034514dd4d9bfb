package dev.pawl.processor.read;

import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.internal.model.Relation;
import dev.pawl.internal.rules.AttributeChange;
import dev.pawl.internal.type.Shape;
import dev.pawl.processor.model.FieldValue;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.accessor.Accessors;
import dev.pawl.processor.read.construction.CompiledDefaults;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.MeaningReader;
import dev.pawl.processor.read.field.RelationAttributes;
import dev.pawl.processor.read.field.SettingAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Unresolved;
import dev.pawl.processor.read.type.Conventions;
import dev.pawl.processor.read.type.FrameworkKeys;
import dev.pawl.processor.read.value.FieldWarnings;
import dev.pawl.processor.read.value.ValueReader;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;

/** Reads one setting. One that an earlier release has recorded keeps the meaning that it had there until its next version. */
final class SettingReader {
    /** One field, where it is. */
    record Subject(
            SettingField property, ConfigObject holder, Accessors accessors, SettingAttributes declared, Place place) {}

    private final ValueReader values;
    private final ValueReader asRelease12;
    private final ValueReader asFirstRelease;
    private final Function<List<String>, Optional<Lineage>> lock;
    private final Consumer<Finding> advice;

    /** {@code lock} gives the recorded setting that has one of some names. */
    SettingReader(ValueReader values, Function<List<String>, Optional<Lineage>> lock, Consumer<Finding> advice) {
        this.values = values;
        this.asRelease12 =
                new ValueReader(values.toolchain, values.conventions.forPurpose(Conventions.Purpose.RELEASE_1_2));
        this.asFirstRelease =
                new ValueReader(values.toolchain, values.conventions.forPurpose(Conventions.Purpose.FIRST_RELEASE));
        this.lock = lock;
        this.advice = advice;
    }

    /** Throws the first {@link Fault}, in the order of the tags. */
    SettingModel read(Subject subject) {
        Optional<Lineage> recorded = lock.apply(subject.declared().naming().names());
        Optional<Definition> same = recorded.flatMap(lineage ->
                lineage.find(subject.place().versionOf(subject.declared().version())));
        SettingModel setting;
        try {
            setting = read(subject, values, recorded);
        } catch (Fault fault) {
            return same.flatMap(record -> asRecorded(
                            subject,
                            record,
                            recorded,
                            "\n    " + fault.finding().message().replace("\n", "\n  ")))
                    .orElseThrow(() -> fault);
        }
        List<String> unenforced = values.annotations.takeUnenforced();
        if (same.isEmpty()) {
            UnrecordedWarnings.on(setting, values.warnings, unenforced, subject.declared(), recorded.isEmpty())
                    .forEach(advice);
        } else if (!hasValueOf(setting, same.get())) {
            return asRecorded(
                            subject,
                            same.get(),
                            recorded,
                            Phrases.lines(AttributeChange.between(same.get(), setting.definition())))
                    .orElse(setting);
        }
        return setting;
    }

    private Optional<SettingModel> asRecorded(
            Subject subject, Definition record, Optional<Lineage> recorded, String difference) {
        boolean mayBeOfFirstRelease = subject.place().isOwn()
                && record.type().equals(record.type().stored())
                && !subject.declared().isLocal();
        for (ValueReader reader : mayBeOfFirstRelease ? List.of(asRelease12, asFirstRelease) : List.of(asRelease12)) {
            try {
                SettingModel setting = read(subject, reader, recorded);
                if (hasValueOf(setting, record)) {
                    advice.accept(Finding.note(
                            Tag.AS_RECORDED,
                            setting.site(),
                            setting.name() + " stays as it is recorded at version " + record.version()
                                    + ". This takes effect when you raise its version:" + difference));
                    return Optional.of(setting);
                }
            } catch (Fault notOfThatRelease) {
                // An earlier one may have taken it.
            }
        }
        return Optional.empty();
    }

    private static boolean hasValueOf(SettingModel setting, Definition record) {
        Definition now = setting.definition();
        return record.type().equals(now.type())
                && Stream.of(Mark.values()).allMatch(mark -> record.is(mark) == now.is(mark))
                && (!setting.defaultIsKnown() || AttributeChange.agreeOnDefault(record, now));
    }

    private static SettingModel read(Subject subject, ValueReader reader, Optional<Lineage> recorded) {
        SettingField property = subject.property();
        SettingAttributes declared = subject.declared().deprecatedIf(reader.annotations.isDeprecated(property.field()));
        Site site = Site.of(property.field());
        String name = declared.naming().name();
        reader.warnings = new FieldWarnings(declared.is(Mark.SECRET));
        reader.annotations.takeUnenforced();
        boolean wasUnset = recorded.filter(lineage -> lineage.latest().type() instanceof Shape.OptionalOf)
                .isPresent();
        ValueReader.Request request =
                new ValueReader.Request(property, subject.holder(), subject.accessors(), declared.isLocal(), wasUnset);
        FieldValue value = reader.read(request, new ValueReader.Guard() {
            @Override
            public <T> T run(Tag tag, String attribute, Supplier<T> step) {
                try {
                    return Fault.check(tag, site.at(attribute), name, step);
                } catch (Unresolved e) {
                    throw e.as(tag);
                }
            }
        });
        if (!declared.is(Mark.SECRET) && !reader.warnings.secrets.isEmpty()) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    name + " is stored as one value, but its items have the secret "
                            + String.join(", ", reader.warnings.secrets)
                            + ".\n  Set secret = true here too, or move the secret to a setting of its own.");
        }
        Definition definition = declared.toDefinition(subject.place(), value);
        for (Relation relation : Relation.values()) {
            Definition soFar = definition;
            List<String> others = RelationAttributes.names(property.attributes(), relation);
            definition = others.isEmpty()
                    ? soFar
                    : Fault.check(Tag.RELATION, site.at(relation.attribute), name, () -> relation.to(others, soFar));
        }
        return new SettingModel(
                declared.field(),
                site,
                subject.place(),
                value,
                subject.accessors().plainGetter(property),
                reader.setterOf(request, value),
                definition,
                property.attributes().strings("aliases"),
                MeaningReader.read(property.field(), name),
                FrameworkKeys.of(reader.toolchain, reader.annotations, property),
                CompiledDefaults.descriptionOf(
                        reader.toolchain, (TypeElement) subject.holder().type.asElement(), property));
    }
}
