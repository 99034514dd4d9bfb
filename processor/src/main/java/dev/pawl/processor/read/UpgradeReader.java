package dev.pawl.processor.read;

import static java.util.Objects.requireNonNull;

import dev.pawl.annotation.Upgrade;
import dev.pawl.internal.model.Versions;
import dev.pawl.internal.text.Spelling;
import dev.pawl.internal.text.Words;
import dev.pawl.processor.model.GroupHeader;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.UpgradeModel;
import dev.pawl.processor.report.Fault;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.version.Version;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Reads the upgrade methods of one class. Their types are held against the lock later. */
final class UpgradeReader {
    private final Toolchain toolchain;
    private final GroupHeader header;
    /** By the settings' names and aliases. */
    private final Map<String, SettingModel> settings = new TreeMap<>();

    private final Set<List<Object>> seen = new HashSet<>();

    UpgradeReader(Toolchain toolchain, GroupHeader header, List<SettingModel> settings) {
        this.toolchain = toolchain;
        this.header = header;
        settings.forEach(setting -> setting.definition().aliases().forEach(alias -> this.settings.put(alias, setting)));
        settings.forEach(setting -> this.settings.put(setting.name(), setting));
    }

    /** The full name that a method's annotation gives. */
    String targetOf(ExecutableElement method) {
        return GroupHeader.fullName(
                header.name(),
                requireNonNull(Attributes.of(method, Upgrade.class)).string("setting", ""));
    }

    @Nullable
    SettingModel settingOf(ExecutableElement method) {
        return settings.get(targetOf(method));
    }

    UpgradeModel read(ExecutableElement method) {
        Site site = Site.of(method);
        String name = method.getSimpleName().toString();
        SettingModel setting = settingOf(method);
        if (setting == null) {
            String target = targetOf(method);
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site.at("setting"),
                    name + " upgrades " + Words.quote(target) + ", which is no setting of this class."
                            + Spelling.suggestion(target, settings.keySet())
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
        TypeReader types = new TypeReader(toolchain, method);
        return new UpgradeModel(
                setting.field(),
                target,
                name,
                site,
                Fault.check(
                        Tag.BAD_UPGRADE,
                        site,
                        "The parameter of " + name,
                        () -> types.read(method.getParameters().get(0).asType())),
                Fault.check(Tag.BAD_UPGRADE, site, "The result of " + name, () -> types.read(method.getReturnType())));
    }

    private void checkSignature(ExecutableElement method, Site site) {
        TypeMirror exception =
                toolchain.elements.getTypeElement(Exception.class.getName()).asType();
        String fault;
        if (!method.getModifiers().contains(Modifier.STATIC)) {
            fault = "is not static";
        } else if (!toolchain.isReachable(method, method)) {
            fault = "is private, or in a private class, so generated code cannot call it";
        } else if (method.getParameters().size() != 1) {
            fault = "has " + Words.count(method.getParameters().size(), "parameter");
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
