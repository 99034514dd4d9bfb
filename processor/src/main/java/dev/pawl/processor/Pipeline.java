package dev.pawl.processor;

import static java.util.Objects.requireNonNull;

import com.palantir.javapoet.TypeSpec;
import dev.pawl.internal.lock.LockedSetting;
import dev.pawl.processor.build.Preparation;
import dev.pawl.processor.build.Replay;
import dev.pawl.processor.check.Comparison;
import dev.pawl.processor.check.LockIndex;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.model.SettingModel;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.read.ConfigClasses;
import dev.pawl.processor.read.GroupReader;
import dev.pawl.processor.read.construction.CompiledDefaults;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.value.SourceDefaults;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Reporter;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.processor.write.CompiledDefaultsClass;
import dev.pawl.processor.write.GroupIndex;
import dev.pawl.processor.write.LiveClass;
import dev.pawl.processor.write.SourceWriter;
import dev.pawl.processor.write.StandIn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** One compile: read each class and write its live class, and at the end compare everything with the lock and report. */
final class Pipeline {
    private final ProcessingEnvironment environment;
    private final Toolchain toolchain;
    private final LockKeeper lock;
    private final SourceWriter writer;
    private final Set<String> waitingGroups = new TreeSet<>();
    private final Set<String> waitingParts = new TreeSet<>();
    private final List<GroupModel> groups = new ArrayList<>();
    private final Set<String> brokenClasses = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();

    private final @Nullable Preparation preparation;

    /** Whether the other config classes have been checked already. */
    private final boolean hasOnlyTheRest;

    private boolean lacksSources;

    Pipeline(ProcessingEnvironment environment, boolean hasOnlyTheRest) {
        this.environment = environment;
        this.hasOnlyTheRest = hasOnlyTheRest;
        this.toolchain = new Toolchain(environment);
        this.preparation = Replay.isPreparing(environment) ? new Preparation(environment.getFiler(), toolchain) : null;
        Filer filer = preparation == null ? environment.getFiler() : preparation;
        this.lock = new LockKeeper(environment, filer, toolchain);
        this.writer = new SourceWriter(environment, filer, toolchain.showsInitializers());
    }

    void process(RoundEnvironment round, ConfigClasses found) {
        toolchain.startRound();
        Stream.of(found.groups(), found.parts()).forEach(types -> types.removeIf(this::refuseIfNameless));
        findings.addAll(found.notes());
        List<TypeElement> readyGroups = takeAll(waitingGroups);
        List<TypeElement> readyParts = takeAll(waitingParts);
        // A group reads the classes of its parts too, so it has to wait for those.
        boolean partsWait = !round.processingOver() && found.parts().stream().anyMatch(Pipeline::awaitsLombok);
        for (TypeElement type : found.groups()) {
            if (partsWait || (awaitsLombok(type) && !round.processingOver())) {
                waitingGroups.add(type.getQualifiedName().toString());
            } else {
                readyGroups.add(type);
            }
        }
        if (partsWait) {
            found.parts()
                    .forEach(type -> waitingParts.add(type.getQualifiedName().toString()));
        } else {
            readyParts.addAll(found.parts());
        }
        readyGroups.forEach(type -> readAndWrite(type, round.processingOver()));
        if (toolchain.showsInitializers()) {
            readyParts.forEach(type -> write(
                    CompiledDefaultsClass.of(
                            type, CompiledDefaults.classNameFor(type), SourceDefaults.of(toolchain, type)),
                    type));
        }
        if (round.processingOver() && !(hasOnlyTheRest && groups.isEmpty() && findings.isEmpty())) {
            Comparison.Sources sources = new Comparison.Sources(
                    groups,
                    brokenClasses,
                    groups.isEmpty() ? toolchain.writesTests() : groups.stream().anyMatch(GroupModel::inTests));
            Comparison comparison = new Comparison(sources, lock.index(), new CompiledGroups(toolchain));
            new Reporter(environment).print(lock.conclude(comparison, groups, findings, round.errorRaised()));
            // A class that seems to be gone may be one that another processor generates.
            lacksSources |= comparison.findings().stream()
                    .anyMatch(finding -> finding.tag() == Tag.REMOVED && finding.site() == null);
            if (preparation != null && !lacksSources) {
                preparation.finish();
            }
        }
    }

    /** A finding goes by its class's name, so this error is printed at once. */
    private boolean refuseIfNameless(TypeElement type) {
        boolean isNameless = toolchain.isInCompactFile(type);
        if (isNameless) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.ERROR,
                            Tag.BAD_DECLARATION + " " + type.getSimpleName()
                                    + " is in a compact source file, where generated code cannot refer to it.\nMove it to a file of its own.",
                            type);
        }
        return isNameless;
    }

    private List<TypeElement> takeAll(Set<String> names) {
        List<TypeElement> types = new ArrayList<>();
        names.forEach(name -> types.add(environment.getElementUtils().getTypeElement(name)));
        names.clear();
        return types;
    }

    private void readAndWrite(TypeElement type, boolean lastRound) {
        GroupReader.Reading reading = GroupReader.read(toolchain, type, lock.index()::recorded);
        if (reading.incomplete() && !lastRound) {
            waitingGroups.add(type.getQualifiedName().toString());
            return;
        }
        lacksSources |= reading.incomplete();
        findings.addAll(reading.findings());
        GroupModel group = reading.group();
        if (group == null) {
            brokenClasses.add(type.getQualifiedName().toString());
        } else {
            groups.add(group);
        }
        String binaryName = environment.getElementUtils().getBinaryName(type).toString();
        if (group == null || reading.findings().stream().anyMatch(Finding::isError)) {
            write(StandIn.of(type, environment.getElementUtils().getAllMembers(type), binaryName), type);
            return;
        }
        Map<String, LockedSetting> stated = new HashMap<>();
        group.settings()
                .forEach(setting -> stated.put(setting.field(), lock.index().statementOf(group, setting)));
        Function<SettingModel, LockedSetting> statement = setting -> requireNonNull(stated.get(setting.field()));
        LockIndex.GroupStatement ofGroup = lock.index().statementOf(group);
        write(LiveClass.of(group, ofGroup, statement), type);
        try {
            writer.writeResource(
                    GroupIndex.FOLDER + binaryName, GroupIndex.of(group, ofGroup.retired(), statement), type);
        } catch (IOException e) {
            cannotWrite(GroupIndex.FOLDER + binaryName, type, e);
        }
    }

    private void write(TypeSpec.Builder generated, TypeElement origin) {
        try {
            writer.write(generated, origin);
        } catch (IOException e) {
            cannotWrite(generated.build().name(), origin, e);
        }
    }

    private void cannotWrite(String name, TypeElement origin, IOException cause) {
        findings.add(Finding.error(
                Tag.BAD_DECLARATION,
                Site.of(origin),
                "Cannot write " + name + ": " + cause.getMessage()
                        + "\n  If another class has that name, rename one of the two."));
    }

    /** What Lombok adds shows only in the next round, which it always brings about. */
    private static boolean awaitsLombok(TypeElement type) {
        return Stream.<Element>concat(Stream.of(type), type.getEnclosedElements().stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .anyMatch(
                        annotation -> annotation.getAnnotationType().toString().startsWith("lombok."));
    }
}
