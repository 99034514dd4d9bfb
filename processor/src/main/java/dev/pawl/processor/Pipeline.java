package dev.pawl.processor;

import dev.pawl.annotation.Setting;
import dev.pawl.annotation.Settings;
import dev.pawl.annotation.Upgrade;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.processor.check.Comparison;
import dev.pawl.processor.model.GroupModel;
import dev.pawl.processor.read.CompiledGroups;
import dev.pawl.processor.read.GroupReader;
import dev.pawl.processor.read.Toolchain;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Reporter;
import dev.pawl.processor.report.Site;
import dev.pawl.processor.report.Tag;
import dev.pawl.processor.write.LiveClass;
import dev.pawl.processor.write.SourceWriter;
import dev.pawl.processor.write.StandIn;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** One compile: read each class and write its live class, and at the end compare everything with the lock and report. */
final class Pipeline {
    private final ProcessingEnvironment environment;
    private final Toolchain toolchain;
    private final LockKeeper lock;
    private final SourceWriter writer;
    private final Set<String> waiting = new TreeSet<>();
    private final List<GroupModel> groups = new ArrayList<>();
    private final Set<String> brokenClasses = new HashSet<>();
    private final List<Finding> findings = new ArrayList<>();

    Pipeline(ProcessingEnvironment environment) {
        this.environment = environment;
        this.toolchain = new Toolchain(environment);
        this.lock = new LockKeeper(environment.getOptions());
        this.writer = new SourceWriter(environment, toolchain.showsInitializers());
    }

    void process(RoundEnvironment round) {
        toolchain.startRound();
        List<TypeElement> ready = new ArrayList<>();
        waiting.forEach(name -> ready.add(environment.getElementUtils().getTypeElement(name)));
        waiting.clear();
        for (TypeElement type : configClassesOf(round)) {
            if (awaitsLombok(type) && !round.processingOver()) {
                waiting.add(type.getQualifiedName().toString());
            } else {
                ready.add(type);
            }
        }
        ready.forEach(type -> readAndWrite(type, round.processingOver()));
        if (round.processingOver()) {
            Comparison.Sources sources = new Comparison.Sources(
                    groups,
                    brokenClasses,
                    groups.isEmpty() ? toolchain.writesTests() : groups.stream().anyMatch(GroupModel::inTests));
            Comparison comparison = new Comparison(sources, lock.index(), new CompiledGroups(toolchain));
            new Reporter(environment)
                    .print(lock.conclude(comparison, groups, findings, toolchain, round.errorRaised()));
        }
    }

    private void readAndWrite(TypeElement type, boolean lastRound) {
        GroupReader.Reading reading = GroupReader.read(toolchain, type);
        if (reading.incomplete() && !lastRound) {
            waiting.add(type.getQualifiedName().toString());
            return;
        }
        findings.addAll(reading.findings());
        GroupModel group = reading.group();
        if (group == null) {
            brokenClasses.add(type.getQualifiedName().toString());
        } else {
            groups.add(group);
        }
        String binaryName = environment.getElementUtils().getBinaryName(type).toString();
        try {
            writer.write(
                    group != null && reading.findings().isEmpty()
                            ? LiveClass.of(group, setting -> lock.index().lineageOf(group, setting))
                            : StandIn.of(type, binaryName),
                    type);
        } catch (IOException e) {
            findings.add(Finding.error(
                    Tag.BAD_DECLARATION,
                    Site.of(type),
                    "Cannot write " + GroupLock.liveClassOf(binaryName) + ": " + e.getMessage()
                            + "\n  If another class has that name, rename one of the two."));
        }
    }

    /** The classes that have any of our annotations, but not the superclass of a group: the group reports that. */
    private static List<TypeElement> configClassesOf(RoundEnvironment round) {
        Set<TypeElement> groups = ElementFilter.typesIn(round.getElementsAnnotatedWith(Settings.class));
        Set<TypeElement> all = new HashSet<>();
        for (Element member : round.getElementsAnnotatedWithAny(Set.of(Setting.class, Upgrade.class))) {
            if (member.getEnclosingElement() instanceof TypeElement owner) {
                all.add(owner);
            }
        }
        groups.forEach(group -> GroupReader.superclassesOf(group).forEach(all::remove));
        all.addAll(groups);
        return all.stream()
                .sorted(Comparator.comparing(type -> type.getQualifiedName().toString()))
                .toList();
    }

    /** What Lombok adds shows only in the next round, which it always brings about. */
    private static boolean awaitsLombok(TypeElement type) {
        return Stream.<Element>concat(Stream.of(type), type.getEnclosedElements().stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .anyMatch(
                        annotation -> annotation.getAnnotationType().toString().startsWith("lombok."));
    }
}
