package dev.pawl.processor.read.upgrade;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.ClassName;
import dev.pawl.annotation.Upgrade;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.FindingCollector;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.value.ValueReader;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

/** Reads the upgrade methods of one group, its sections and their superclasses. Their types are held against the lock later. */
public final class UpgradeReader {
    /** A class of the group or of a section, and the full name that its annotations are relative to. */
    public record Scope(TypeElement type, String prefix) {}

    public final List<UpgradeModel> found = new ArrayList<>();

    /** The fields whose methods may not all have been found, because one has a fault. */
    public final Set<String> unread = new HashSet<>();

    private final Toolchain toolchain;
    private final ValueReader values;
    private final FindingCollector faults;

    /** By the settings' names and aliases. */
    private final Map<String, SettingModel> settings = new TreeMap<>();

    private final Set<List<Object>> seen = new HashSet<>();

    public UpgradeReader(ValueReader values, List<SettingModel> settings, FindingCollector faults) {
        this.toolchain = values.toolchain;
        this.values = values;
        this.faults = faults;
        settings.forEach(setting -> setting.definition().aliases().forEach(alias -> this.settings.put(alias, setting)));
        settings.forEach(setting -> this.settings.put(setting.name(), setting));
    }

    public static List<ExecutableElement> methodsOf(TypeElement type) {
        return ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .filter(method -> Attributes.of(method, Upgrade.class) != null)
                .toList();
    }

    /** Passes over the methods for settings that have a fault of their own. */
    public void readAll(Scope scope, Set<String> unreadNames) {
        for (TypeElement owner : SettingField.hierarchyOf(scope.type())) {
            for (ExecutableElement method : methodsOf(owner)) {
                if (!owner.equals(scope.type()) && !SettingField.hasSettings(owner)) {
                    throw new Fault(
                            Tag.BAD_UPGRADE,
                            Site.of(scope.type()),
                            scope.type().getSimpleName() + " would inherit the operation " + method.getSimpleName()
                                    + " from " + owner.getSimpleName()
                                    + ", which has no settings.\n  Move the method into this class.");
                }
                String written =
                        requireNonNull(Attributes.of(method, Upgrade.class)).string("setting", "");
                // A name with a dot may also be a path into a section.
                List<String> targets =
                        List.of(Naming.fullName(scope.prefix(), written), scope.prefix() + "." + written);
                if (targets.stream().noneMatch(unreadNames::contains)) {
                    attempt(
                            method,
                            targets.stream()
                                    .filter(settings::containsKey)
                                    .findFirst()
                                    .orElse(targets.get(0)));
                }
            }
        }
    }

    private void attempt(ExecutableElement method, String target) {
        SettingModel setting = settings.get(target);
        UpgradeModel upgrade =
                faults.attempt(method, setting == null ? null : setting.site(), () -> read(method, target));
        if (upgrade != null) {
            found.add(upgrade);
        } else {
            (setting == null ? settings.values() : List.of(setting)).forEach(affected -> unread.add(affected.field()));
        }
    }

    private UpgradeModel read(ExecutableElement method, String settingName) {
        Site site = Site.of(method);
        String name = method.getSimpleName().toString();
        SettingModel setting = settings.get(settingName);
        if (setting == null) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site.at("setting"),
                    name + " upgrades " + Phrases.quote(settingName) + ", which is not a setting of this class."
                            + Spelling.suggestion(settingName, settings.keySet())
                            + "\n  Name one of its settings, or remove the method.");
        }
        String to = requireNonNull(Attributes.of(method, Upgrade.class)).string("to", "");
        Version target = Fault.check(Tag.BAD_UPGRADE, site.at("to"), name, () -> Versions.parseUpgradeTarget(to));
        if (!seen.add(List.of(setting.field(), target))) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site.at("to"),
                    name + " is a second operation of " + setting.name() + " to " + target + ".\n  Keep one.");
        }
        checkSignature(method, site);
        return new UpgradeModel(
                setting.field(),
                target,
                ClassName.get((TypeElement) requireNonNull(method.getEnclosingElement())),
                name,
                site,
                Fault.check(
                        Tag.BAD_UPGRADE,
                        site,
                        "The parameter of " + name,
                        () -> values.types.read(method.getParameters().get(0).asType())),
                Fault.check(
                        Tag.BAD_UPGRADE,
                        site,
                        "The result of " + name,
                        () -> values.types.read(method.getReturnType())),
                MethodFingerprint.of(toolchain, method));
    }

    private void checkSignature(ExecutableElement method, Site site) {
        TypeMirror exception =
                toolchain.elements.getTypeElement(Exception.class.getName()).asType();
        String fault;
        if (!method.getModifiers().contains(Modifier.STATIC)) {
            fault = "is not static";
        } else if (!toolchain.isReachable(method, values.conventions.user())) {
            fault = "is private, or otherwise out of the reach of generated code in the group's package";
        } else if (method.getParameters().size() != 1) {
            fault = "has " + Phrases.count(method.getParameters().size(), "parameter");
        } else if (method.getReturnType().getKind() == TypeKind.VOID) {
            fault = "returns nothing";
        } else if (!method.getThrownTypes().stream().allMatch(thrown -> toolchain.types.isSubtype(thrown, exception))) {
            fault = "throws something other than an Exception";
        } else {
            return;
        }
        throw new Fault(
                Tag.BAD_UPGRADE,
                site,
                "The operation " + method.getSimpleName() + " " + fault + ".\n  Declare it as: static NewType "
                        + method.getSimpleName() + "(OldType old)");
    }
}
