package dev.pawl.processor.read.upgrade;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.palantir.javapoet.ClassName;
import dev.pawl.annotation.Upgrade;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.Definition;
import dev.pawl.internal.model.Lineage;
import dev.pawl.internal.model.Merge;
import dev.pawl.internal.model.Versions;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.model.MergeModel;
import dev.pawl.processor.model.Naming;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.model.SourceModel;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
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

    public final List<MergeModel> merges = new ArrayList<>();

    /** The fields whose methods may not all have been found, because one has a fault. */
    public final Set<String> unread = new HashSet<>();

    private final Toolchain toolchain;
    private final ValueReader values;
    private final FindingCollector faults;
    private final Function<List<String>, Optional<Lineage>> lock;
    private final List<Scope> scopes;

    /** By the settings' names and aliases. */
    private final Map<String, SettingModel> settings = new TreeMap<>();

    private final Set<List<Object>> seen = new HashSet<>();

    /** {@code lock} gives the recorded setting that has one of some names. */
    public UpgradeReader(
            ValueReader values,
            List<SettingModel> settings,
            List<Scope> scopes,
            Function<List<String>, Optional<Lineage>> lock,
            FindingCollector faults) {
        this.scopes = scopes;
        this.lock = lock;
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
    public void readAll(Set<String> unreadNames) {
        scopes.forEach(scope -> readAll(scope, unreadNames));
    }

    /** The setting with its merges: those that are recorded, and then those that are new. */
    public SettingModel withMerges(SettingModel setting) {
        List<Merge> all = new ArrayList<>();
        merges.stream()
                .filter(merge -> merge.field().equals(setting.field()))
                .forEach(merge -> all.add(merge.toMerge()));
        lock.apply(setting.definition().names()).ifPresent(recorded -> all.addAll(Merge.allIn(recorded.latest())));
        Definition definition = setting.definition();
        for (Merge merge : all) {
            definition = Versions.isBelow(definition.version(), merge.at()) ? definition : merge.addTo(definition);
        }
        return all.isEmpty() ? setting : setting.withDefinition(definition);
    }

    private void readAll(Scope scope, Set<String> unreadNames) {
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
                            scope,
                            targets.stream()
                                    .filter(settings::containsKey)
                                    .findFirst()
                                    .orElse(targets.get(0)));
                }
            }
        }
    }

    private void attempt(ExecutableElement method, Scope scope, String target) {
        SettingModel setting = settings.get(target);
        if (faults.attempt(method, setting == null ? null : setting.site(), () -> read(method, scope, target))
                == null) {
            (setting == null ? settings.values() : List.of(setting)).forEach(affected -> unread.add(affected.field()));
        }
    }

    /** Notes a method, and returns its setting. */
    private SettingModel read(ExecutableElement method, Scope scope, String settingName) {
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
        Attributes attributes = requireNonNull(Attributes.of(method, Upgrade.class));
        String to = attributes.string("to", "");
        List<String> from = attributes.strings("from");
        MergeSources sources = new MergeSources(lock, setting, site, name);
        if (to.isEmpty() && from.isEmpty()) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site,
                    name
                            + " has neither to nor from.\n  Set to = \"2.0\" for that version of the setting, or name the settings that it is made from.");
        } else if (to.isEmpty() && isForAnotherUse(scope, from, sources)) {
            return setting;
        }
        Version target = to.isEmpty()
                ? sources.firstVersion()
                : Fault.check(Tag.BAD_UPGRADE, site.at("to"), name, () -> Versions.parseUpgradeTarget(to));
        if (!seen.add(List.of(setting.field(), target))) {
            throw new Fault(
                    Tag.BAD_UPGRADE,
                    site.at("to"),
                    name + " is a second operation of " + setting.name() + " to " + target + ".\n  Keep one.");
        }
        checkSignature(method, site, from);
        checkOrder(method, site, from);
        ClassName owner = ClassName.get((TypeElement) requireNonNull(method.getEnclosingElement()));
        List<JavaType> parameters = method.getParameters().stream()
                .map(parameter -> Fault.check(
                        Tag.BAD_UPGRADE, site, "The parameter of " + name, () -> values.types.read(parameter.asType())))
                .toList();
        JavaType result = Fault.check(
                Tag.BAD_UPGRADE, site, "The result of " + name, () -> values.types.read(method.getReturnType()));
        if (!from.isEmpty()) {
            List<SourceModel> resolved = sources.resolve(scope.prefix(), from, target, to.isEmpty());
            merges.add(new MergeModel(setting.field(), target, owner, name, site, resolved, parameters, result));
        }
        if (!to.isEmpty()) {
            found.add(new UpgradeModel(
                    setting.field(),
                    target,
                    owner,
                    name,
                    site,
                    parameters.get(0),
                    result,
                    MethodFingerprint.of(toolchain, method)));
        }
        return setting;
    }

    /** A section's class may have been used once when its settings were merged. A later use of it has nothing to merge. */
    private boolean isForAnotherUse(Scope scope, List<String> from, MergeSources sources) {
        Predicate<Scope> hasSources = use ->
                from.stream().anyMatch(name -> sources.find(use.prefix(), name).isPresent());
        return !hasSources.test(scope)
                && scopes.stream()
                        .filter(other -> other.type().equals(scope.type()))
                        .anyMatch(hasSources);
    }

    /** Parameters get the sources by position, so two of one type could be swapped with no other error. */
    private static void checkOrder(ExecutableElement method, Site site, List<String> from) {
        List<String> names = from.stream()
                .map(name -> Names.uniform(name.substring(name.lastIndexOf('.') + 1)))
                .toList();
        for (int position = 0; position < names.size(); position++) {
            String parameter =
                    method.getParameters().get(position).getSimpleName().toString();
            if (names.contains(Names.uniform(parameter)) && !names.get(position).equals(Names.uniform(parameter))) {
                throw new Fault(
                        Tag.BAD_UPGRADE,
                        site.at("from"),
                        "The parameter " + parameter + " of " + method.getSimpleName() + " would get the value of "
                                + from.get(position) + ".\n  List the sources in the order of the parameters.");
            }
        }
    }

    private void checkSignature(ExecutableElement method, Site site, List<String> from) {
        TypeMirror exception =
                toolchain.elements.getTypeElement(Exception.class.getName()).asType();
        String fault;
        if (!method.getModifiers().contains(Modifier.STATIC)) {
            fault = "is not static";
        } else if (!toolchain.isReachable(method, values.conventions.user())) {
            fault = "is private, or otherwise out of the reach of generated code in the group's package";
        } else if (method.getParameters().size() != Math.max(1, from.size())) {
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
                        + method.getSimpleName()
                        + (from.isEmpty()
                                ? "(OldType old)"
                                : from.stream()
                                        .map(name -> "OldType " + name.substring(name.lastIndexOf('.') + 1))
                                        .collect(joining(", ", "(", ")"))));
    }
}
