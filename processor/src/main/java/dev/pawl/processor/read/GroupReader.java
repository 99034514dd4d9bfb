package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.palantir.javapoet.ClassName;
import dev.pawl.annotation.Settings;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Release;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.ObjectModel;
import dev.pawl.processor.model.Place;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.AccessorNames;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.FindingCollector;
import dev.pawl.processor.read.field.SettingAttributes;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.field.Styles;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.source.Unresolved;
import dev.pawl.processor.read.type.Adapters;
import dev.pawl.processor.read.type.Conventions;
import dev.pawl.processor.read.upgrade.UpgradeReader;
import dev.pawl.processor.read.value.ValueReader;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Reads one config class. */
public final class GroupReader {
    /**
     * What was read.
     *
     * @param group null if the class as a whole has a fault
     * @param incomplete whether something is unresolved, so that a later round may read more
     */
    public record Reading(@Nullable GroupModel group, List<Finding> findings, boolean incomplete) {}

    private final Toolchain toolchain;
    private final TypeElement type;
    private final Site site;
    private final FindingCollector faults = new FindingCollector();

    private GroupReader(Toolchain toolchain, TypeElement type) {
        this.toolchain = toolchain;
        this.type = type;
        this.site = Site.of(type);
    }

    /** {@code lock} gives the recorded setting that has one of some names, for a group. */
    public static Reading read(
            Toolchain toolchain, TypeElement type, BiFunction<List<String>, String, Optional<Lineage>> lock) {
        GroupReader reader = new GroupReader(toolchain, type);
        GroupModel group = reader.faults.attempt(type, null, () -> reader.group(lock));
        return new Reading(group, reader.faults.findings, reader.faults.incomplete);
    }

    private @Nullable GroupModel group(BiFunction<List<String>, String, Optional<Lineage>> lock) {
        Attributes attributes = attributes();
        GroupHeader header = header(attributes);
        boolean headerIsWhole = !faults.hasErrors();
        Adapters adapters = Fault.check(
                Tag.BAD_DECLARATION,
                site.at("adapters"),
                header.name(),
                () -> Adapters.of(toolchain, attributes.types("adapters"), type));
        Conventions conventions = new Conventions(type, header.keepNulls(), adapters, Conventions.Purpose.SETTING);

        MemberReader members = new MemberReader(
                new ValueReader(toolchain, conventions), names -> lock.apply(names, header.name()), faults);
        ObjectModel content = members.read(
                new ConfigObject(toolchain, conventions, (DeclaredType) type.asType()),
                SettingAttributes.of(header),
                new Place(header.name(), List.of(), false));
        if (members.count() > Limits.SETTINGS_IN_A_CLASS) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    type.getSimpleName() + " has " + members.count() + " settings, and the limit is "
                            + Limits.SETTINGS_IN_A_CLASS + ".\n  Split it into several groups.");
        }
        List<SettingModel> settings = new RelationReader(
                        names -> lock.apply(names, header.name()), members.unreadNames, faults.findings::add)
                .resolve(content.settings());
        UpgradeReader upgrades = new UpgradeReader(
                new ValueReader(toolchain, conventions.forPurpose(Conventions.Purpose.OPERATION)),
                settings,
                members.scopes,
                names -> lock.apply(names, header.name()),
                faults);
        upgrades.readAll(members.unreadNames);
        if (!headerIsWhole) {
            // Held against the lock, what is missing from the header would pass for a change.
            return null;
        } else if (!faults.hasErrors() && content.blueprint().cannotCreate() != null) {
            faults.findings.add(Finding.note(
                    Tag.NO_SNAPSHOT,
                    site,
                    "The live class of " + header.name() + " has no snapshot(), because "
                            + content.blueprint().cannotCreate()));
        } else if (!faults.hasErrors() && !content.otherArguments().isEmpty()) {
            faults.findings.add(Finding.note(
                    Tag.NO_SNAPSHOT,
                    site,
                    "The live class of " + header.name()
                            + " has no snapshot() unless it comes from bind(registry, config)."
                            + "\n  These parameters have no field with @Setting: "
                            + String.join(", ", content.otherArguments()) + "."));
        }
        return new GroupModel(
                ClassName.get(type),
                toolchain.elements.getBinaryName(type).toString(),
                site,
                isPublic(type),
                toolchain.isTestSource(type),
                toolchain.sourceOf(type) != null,
                header,
                settings.stream().map(upgrades::withMerges).toList(),
                members.unreadNames,
                upgrades.found,
                upgrades.merges,
                upgrades.unread,
                content);
    }

    private Attributes attributes() {
        Attributes attributes = Attributes.of(type, Settings.class);
        String className = type.getSimpleName().toString();
        if (attributes == null) {
            List<Element> fields = Attributes.settingsOf(type);
            Element first = fields.isEmpty() ? UpgradeReader.methodsOf(type).get(0) : fields.get(0);
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    Site.of(first),
                    className + " has a @" + (fields.isEmpty() ? "Upgrade" : "Setting") + " but no @Settings.\n  "
                            + ConfigClasses.fixFor(type));
        }
        Styles.checkType(type);
        if (SettingField.hierarchyOf(type).stream()
                .flatMap(each -> SettingField.parentsOf(each).stream())
                .anyMatch(parent -> parent.getKind() == TypeKind.ERROR)) {
            throw new Unresolved("A superclass");
        }
        return attributes;
    }

    private GroupHeader header(Attributes attributes) {
        String name = Fault.check(
                Tag.BAD_DECLARATION,
                site.at("name"),
                type.getSimpleName().toString(),
                () -> Names.checkGroup(attributes.string("name", "")));
        String release = attributes.string("version", "");
        Supplier<List<String>> retired = () -> attributes.strings("retired").stream()
                .map(each -> Names.check("retired name", Naming.fullName(name, each)))
                .toList();
        return new GroupHeader(
                name,
                release.isEmpty() ? null : attribute("version", name, () -> Release.parse(release)),
                requireNonNullElse(
                        attribute("features", name, () -> Definition.checkFeatures(attributes.strings("features"))),
                        List.of()),
                requireNonNullElse(attribute("retired", name, retired), List.of()),
                attributes.flag("keepNulls").orElse(false),
                Attributes.find(type, AccessorNames.SMALLRYE + "ConfigMapping")
                        .map(mapping -> mapping.string("prefix", ""))
                        .orElse(null));
    }

    private <T> @Nullable T attribute(String key, String group, Supplier<T> step) {
        return faults.attempt(type, null, () -> Fault.check(Tag.BAD_DECLARATION, site.at(key), group, step));
    }

    static boolean isPublic(Element element) {
        return !(element instanceof TypeElement)
                || (element.getModifiers().contains(Modifier.PUBLIC)
                        && isPublic(requireNonNull(element.getEnclosingElement())));
    }
}
