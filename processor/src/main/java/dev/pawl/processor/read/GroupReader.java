package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.palantir.javapoet.ClassName;
import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.annotation.Upgrade;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Release;
import dev.pawl.internal.text.Limits;
import dev.pawl.internal.text.Names;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Reads one config class. A fault in one member does not stop the others from being read. */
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
    private final List<Finding> findings = new ArrayList<>();
    private boolean incomplete;

    private GroupReader(Toolchain toolchain, TypeElement type) {
        this.toolchain = toolchain;
        this.type = type;
        this.site = Site.of(type);
    }

    public static Reading read(Toolchain toolchain, TypeElement type) {
        GroupReader reader = new GroupReader(toolchain, type);
        GroupModel group = reader.attempt(type, null, reader::group);
        return new Reading(group, reader.findings, reader.incomplete);
    }

    private @Nullable GroupModel group() {
        List<VariableElement> fields = Attributes.settingsOf(type);
        GroupHeader header = header(fields);
        boolean headerIsWhole = findings.isEmpty();
        SettingReader reader = new SettingReader(toolchain, type, header);
        List<SettingModel> settings = new ArrayList<>();
        Set<String> unreadNames = new HashSet<>();
        for (VariableElement field : fields) {
            SettingModel setting = attempt(field, Site.of(field), () -> reader.read(field));
            if (setting != null) {
                settings.add(setting);
            } else {
                unreadNames.add(GroupHeader.fullName(
                        header.name(), field.getSimpleName().toString()));
                unreadNames.addAll(
                        requireNonNull(Attributes.of(field, Setting.class)).names(header.name(), field));
            }
        }
        Set<String> unreadUpgrades = new HashSet<>();
        List<UpgradeModel> upgrades = upgrades(header, settings, unreadNames, unreadUpgrades);
        if (!headerIsWhole) {
            // Held against the lock, what is missing from the header would pass for a change.
            return null;
        }
        return new GroupModel(
                ClassName.get(type),
                toolchain.elements.getBinaryName(type).toString(),
                site,
                isPublic(type),
                toolchain.isTestSource(type),
                header,
                settings,
                unreadNames,
                upgrades,
                unreadUpgrades,
                new SnapshotPlanner(toolchain, type, fields).plan());
    }

    private GroupHeader header(List<VariableElement> fields) {
        Attributes attributes = Attributes.of(type, Settings.class);
        String className = type.getSimpleName().toString();
        if (attributes == null) {
            Element first = fields.isEmpty() ? upgradeMethods(type).get(0) : fields.get(0);
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    Site.of(first),
                    className + " has a @" + (fields.isEmpty() ? "Upgrade" : "Setting")
                            + " but no @Settings.\n  Add @Settings(name = \""
                            + className
                                    .replaceFirst("(?<=.)(Config|Settings)$", "")
                                    .toLowerCase(Locale.ROOT) + "\") to the class.");
        }
        checkClass(className, fields.size());
        String name = Fault.check(
                Tag.BAD_DECLARATION, site.at("name"), className, () -> Names.checkGroup(attributes.string("name", "")));
        String release = attributes.string("version", "");
        Supplier<List<String>> retired = () -> attributes.strings("retired").stream()
                .map(each -> Names.check("retired name", GroupHeader.fullName(name, each)))
                .toList();
        return new GroupHeader(
                name,
                release.isEmpty() ? null : attribute("version", name, () -> Release.parse(release)),
                requireNonNullElse(
                        attribute("features", name, () -> Definition.checkFeatures(attributes.strings("features"))),
                        List.of()),
                requireNonNullElse(attribute("retired", name, retired), List.of()));
    }

    private <T> @Nullable T attribute(String key, String group, Supplier<T> step) {
        return attempt(type, null, () -> Fault.check(Tag.BAD_DECLARATION, site.at(key), group, step));
    }

    private void checkClass(String className, int settings) {
        if ((type.getKind() != ElementKind.CLASS && type.getKind() != ElementKind.RECORD)
                || !type.getTypeParameters().isEmpty()) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    className + " cannot be a group.\n  Use a class or a record, without type parameters.");
        } else if (settings > Limits.SETTINGS_IN_A_CLASS) {
            throw new Fault(
                    Tag.BAD_DECLARATION,
                    site,
                    className + " has " + settings + " settings, and the limit is " + Limits.SETTINGS_IN_A_CLASS
                            + ".\n  Split it into several groups.");
        }
        for (TypeElement parent : superclassesOf(type)) {
            if (!Attributes.settingsOf(parent).isEmpty()) {
                throw new Fault(
                        Tag.BAD_DECLARATION,
                        site,
                        className + " would inherit settings from " + parent.getSimpleName()
                                + ", but a setting belongs to one group.\n  Move the fields into this class, or make "
                                + parent.getSimpleName() + " a group of its own and do not extend it.");
            } else if (!upgradeMethods(parent).isEmpty()) {
                throw new Fault(
                        Tag.BAD_UPGRADE,
                        site,
                        className + " would inherit the operation "
                                + upgradeMethods(parent).get(0).getSimpleName() + " from " + parent.getSimpleName()
                                + ", where it would never run.\n  Move the method into this class.");
            }
        }
    }

    private List<UpgradeModel> upgrades(
            GroupHeader header, List<SettingModel> settings, Set<String> unreadNames, Set<String> unreadUpgrades) {
        UpgradeReader reader = new UpgradeReader(toolchain, header, settings);
        List<UpgradeModel> upgrades = new ArrayList<>();
        for (ExecutableElement method : upgradeMethods(type)) {
            if (unreadNames.contains(reader.targetOf(method))) {
                continue;
            }
            SettingModel setting = reader.settingOf(method);
            UpgradeModel upgrade = attempt(method, setting == null ? null : setting.site(), () -> reader.read(method));
            if (upgrade != null) {
                upgrades.add(upgrade);
            } else {
                (setting == null ? settings : List.of(setting))
                        .forEach(affected -> unreadUpgrades.add(affected.field()));
            }
        }
        return upgrades;
    }

    private static List<ExecutableElement> upgradeMethods(TypeElement type) {
        return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> Attributes.of(method, Upgrade.class) != null)
                .toList();
    }

    private <T> @Nullable T attempt(Element element, @Nullable Site setting, Supplier<@Nullable T> step) {
        Finding finding;
        try {
            return step.get();
        } catch (Fault fault) {
            finding = fault.finding();
        } catch (Unresolved unresolved) {
            incomplete = true;
            finding = unresolved.finding(element);
        }
        findings.add(setting == null ? finding : finding.concerning(setting));
        return null;
    }

    /** The superclasses that are resolved, the nearest first. */
    public static List<TypeElement> superclassesOf(TypeElement type) {
        List<TypeElement> parents = new ArrayList<>();
        TypeElement current = type;
        while (current.getSuperclass().getKind() == TypeKind.DECLARED) {
            current = (TypeElement) ((DeclaredType) current.getSuperclass()).asElement();
            parents.add(current);
        }
        return parents;
    }

    private static boolean isPublic(Element element) {
        return !(element instanceof TypeElement)
                || (element.getModifiers().contains(Modifier.PUBLIC)
                        && isPublic(requireNonNull(element.getEnclosingElement())));
    }
}
