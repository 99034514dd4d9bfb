package dev.pawl.processor.read;

import com.palantir.javapoet.ClassName;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Mark;
import dev.pawl.processor.model.Blueprint;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.MemberModel;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.ObjectModel;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.model.Setter;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.accessor.Accessors;
import dev.pawl.processor.read.accessor.Blueprints;
import dev.pawl.processor.read.accessor.OtherFields;
import dev.pawl.processor.read.construction.CompiledDefaults;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.FindingCollector;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.MeaningReader;
import dev.pawl.processor.read.field.SettingAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.type.FrameworkKeys;
import dev.pawl.processor.read.upgrade.UpgradeReader;
import dev.pawl.processor.read.value.ValueReader;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/** Reads the settings and sections of one group, to any depth. */
final class MemberReader {
    /** A section's accessor takes each member as an argument, and a constructor may have 255. */
    private static final int MEMBERS_IN_A_SECTION = 250;

    private record Read(MemberModel model, Blueprints.Slot slot) {}

    /** The names and aliases of the settings that have a fault. */
    final Set<String> unreadNames = new HashSet<>();

    final List<UpgradeReader.Scope> scopes = new ArrayList<>();

    private final Toolchain toolchain;
    private final ValueReader values;
    private final SettingReader settings;
    private final FindingCollector faults;
    private final Deque<Element> enclosing = new ArrayDeque<>();
    private int count;

    MemberReader(ValueReader values, Function<List<String>, Optional<Lineage>> lock, FindingCollector faults) {
        this.toolchain = values.toolchain;
        this.values = values;
        this.settings = new SettingReader(values, lock, faults.findings::add);
        this.faults = faults;
    }

    /** How many settings were met, those with a fault too. Past the limit they are only counted. */
    int count() {
        return count;
    }

    ObjectModel read(ConfigObject holder, SettingAttributes around, Place place) {
        TypeElement type = (TypeElement) holder.type.asElement();
        scopes.add(new UpgradeReader.Scope(type, around.naming().name()));
        Accessors accessors = new Accessors(toolchain, values.conventions.user(), holder.type);
        Set<String> fields = new HashSet<>();
        List<Read> members = new ArrayList<>();
        enclosing.push(type);
        for (SettingField property : SettingField.of(toolchain, holder.type)) {
            Place here = new Place(
                    place.group(),
                    place.sections(),
                    place.inherited() || !property.owner().equals(type));
            Read member = faults.attempt(property.field(), Site.of(property.field()), () -> {
                checkNotHiding(property, fields);
                return member(new SettingReader.Subject(property, holder, accessors, around.member(property), here));
            });
            if (member != null) {
                members.add(member);
            } else {
                unreadNames.add(Naming.fullName(around.naming().name(), property.name()));
                unreadNames.addAll(CompiledGroups.namesOf(toolchain, property, around.naming()));
            }
        }
        enclosing.pop();
        List<MemberModel> models = members.stream().map(Read::model).toList();

        List<OtherFields.Other> others = OtherFields.of(toolchain, accessors, holder.type);
        return new ObjectModel(
                models,
                others.stream().map(OtherFields.Other::copier).toList(),
                Blueprints.of(
                        toolchain,
                        values.conventions.user(),
                        holder.type,
                        members.stream().map(Read::slot).toList(),
                        others));
    }

    private static void checkNotHiding(SettingField property, Set<String> fields) {
        if (!fields.add(property.name())) {
            throw new Fault(
                    Tag.NAME_TAKEN,
                    Site.of(property.field()),
                    property.name()
                            + " hides a setting of a superclass.\n  Rename one of the two fields, or remove its @Setting.");
        }
    }

    private @Nullable Read member(SettingReader.Subject subject) {
        SettingField property = subject.property();
        if (property.sectionType().isPresent()
                && values.conventions
                        .adapters()
                        .find(toolchain, property.type())
                        .isEmpty()) {
            return count > Limits.SETTINGS_IN_A_CLASS ? null : section(subject);
        } else if (++count > Limits.SETTINGS_IN_A_CLASS) {
            return null;
        }
        SettingModel setting = settings.read(subject);
        return new Read(setting, Blueprints.Slot.of(property, setting.setter() != null));
    }

    private Read section(SettingReader.Subject subject) {
        SettingField property = subject.property();
        SettingAttributes declared = subject.declared().deprecatedIf(values.annotations.isDeprecated(property.field()));
        TypeElement type = (TypeElement) property.sectionType().orElseThrow().asElement();
        Site site = Site.of(property.field());
        checkSection(property, declared, type, site);
        MeaningReader.refuseConversions(property.field(), "a section", "Put it on the settings inside.");
        Getter found = subject.accessors().getter(property);
        Getter getter = found != null && found.gives() == Getter.Gives.THE_OBJECT ? found : null;
        ConfigObject.Section section =
                subject.holder().sectionIn(property, declared.naming().name(), getter, values.mayBeLeftOut(property));
        List<Place.Section> sections = new ArrayList<>(subject.place().sections());
        sections.add(new Place.Section(
                site,
                subject.place().holder().name(),
                declared.naming(),
                property.attributes().strings("aliases"),
                declared.version().minor(),
                FrameworkKeys.of(toolchain, values.annotations, property)));
        ObjectModel content = read(
                section.instance(),
                declared,
                new Place(subject.place().group(), sections, subject.place().inherited()));

        Blueprint blueprint = content.blueprint();
        Setter setter = subject.accessors().setter(property, InitialValue.of(InitialValue.Kind.ABSENT), false);
        boolean exists = section.presence() == SectionModel.Presence.PRESENT;
        // An object that came from elsewhere may be shared, so one snapshot's values must not be written into it.
        boolean fills = getter != null
                && section.isOwn()
                && blueprint.cannotFill() == null
                && (exists || section.presence() == SectionModel.Presence.UNKNOWN);
        boolean replaces = setter != null && blueprint.cannotCreate() == null;
        String cannotSet = replaces || (fills && exists)
                ? null
                : exists && getter != null && section.isOwn()
                        ? blueprint.cannotFill()
                        : setter != null ? blueprint.cannotCreate() : Blueprints.noSetter(property);
        SectionModel model = new SectionModel(
                declared.field(),
                ClassName.get(type),
                CompiledDefaults.descriptionOf(
                        toolchain, (TypeElement) subject.holder().type.asElement(), property),
                declared.is(Mark.DEPRECATED),
                section.presence(),
                subject.accessors().plainGetter(property),
                fills ? getter : null,
                replaces ? setter : null,
                content);
        return new Read(model, new Blueprints.Slot(property, cannotSet, blueprint.cannotCreate()));
    }

    private void checkSection(SettingField property, SettingAttributes declared, TypeElement type, Site site) {
        String name = declared.naming().name();
        for (String attribute : List.of("defaultValue", "min", "max", "atLeast", "atMost", "lessThan", "requires")) {
            if (property.attributes().has(attribute)) {
                throw new Fault(
                        Tag.BAD_DECLARATION,
                        site.at(attribute),
                        name + " is a section, so it has no " + attribute + ".\n  Move that to a setting inside.");
            }
        }
        if (declared.version().major() != 1) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site.at("version"),
                    name + " is a section, whose version counts only its renames: 1.1, 1.2 and so on."
                            + "\n  Make a major change on the setting that it concerns.");
        } else if (enclosing.contains(type)) {
            throw new Fault(
                    Tag.BAD_TYPE,
                    site,
                    name + ": The section " + type.getSimpleName()
                            + " is recursive.\n  Leave this field without @Setting.");
        } else if (((DeclaredType) property.type()).getTypeArguments().size()
                != type.getTypeParameters().size()) {
            throw new Fault(
                    Tag.BAD_TYPE,
                    site,
                    name + ": " + type.getSimpleName() + " is a raw type. Give its type arguments.");
        } else if (SettingField.of(toolchain, (DeclaredType) property.type()).size() > MEMBERS_IN_A_SECTION) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    name + " has more than the limit of " + MEMBERS_IN_A_SECTION
                            + " fields in a section.\n  Split it into several.");
        }
    }
}
