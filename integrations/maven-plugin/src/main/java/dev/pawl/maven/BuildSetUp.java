package dev.pawl.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * Gives each module that has the plugin all that Pawl needs, so that its pom says nothing more.
 *
 * @since 1.1
 */
public final class BuildSetUp extends AbstractMavenLifecycleParticipant {
    /** The project property that holds the absolute path of the lock folder once a module is set up. */
    static final String LOCK_FOLDER = "pawl.lockFolder";

    /** The project property that holds the encoding of its sources, if the pom names one. */
    static final String ENCODING = "pawl.sourceEncoding";

    /** The project property that is set while a recording or a fix starts again from the base's lock. */
    static final String AMENDING = "pawl.amending";

    private static final String PLUGIN = "dev.pawl:pawl-maven-plugin";

    private static final Pattern GOAL =
            Pattern.compile("(?:pawl|dev\\.pawl:pawl-maven-plugin)(?::[^:]+)?:(record|check|fix)(?:@.*)?");

    /** Called by Maven. */
    public BuildSetUp() {}

    @Override
    public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
        boolean recording = positionOf("record", session) >= 0;
        int fix = positionOf("fix", session);
        if (fix > 0 && session.getGoals().subList(0, fix).stream().anyMatch(goal -> !goal.endsWith("clean"))) {
            throw new MavenExecutionException(
                    "pawl:fix compiles by itself, and lets errors pass while it does. Put it first, as in: mvn pawl:fix verify",
                    (Throwable) null);
        }
        // A phase before the goal, unlike a forked lifecycle, lets a module see the classes of its siblings.
        session.getRequest()
                .setGoals(session.getGoals().stream()
                        .flatMap(goal ->
                                GOAL.matcher(goal).matches() ? Stream.of("test-compile", goal) : Stream.of(goal))
                        .toList());
        for (MavenProject project : session.getProjects()) {
            Compiles compiles = new Compiles(session, project);
            if (compiles.plugin(PLUGIN).isPresent()) {
                setUp(compiles, recording, fix >= 0);
            }
        }
    }

    private static int positionOf(String goal, MavenSession session) {
        return session.getGoals().stream()
                .map(GOAL::matcher)
                .map(given -> given.matches() ? given.group(1) : "")
                .toList()
                .indexOf(goal);
    }

    private static void setUp(Compiles compiles, boolean recording, boolean fixing) throws MavenExecutionException {
        MavenProject project = compiles.project();
        CompilerSetUp compiler = new CompilerSetUp(
                compiles, compiles.plugin(PLUGIN).orElseThrow().getVersion());
        String lock = compiles.option("pawl.lock")
                .or(() -> compiles.property("pawl.lock"))
                .orElse("pawl");
        Path folder = project.getBasedir().toPath().resolve(lock).normalize();
        project.getProperties().setProperty(LOCK_FOLDER, folder.toString());
        String mode = recording
                ? "quiet"
                : compiles.option("pawl.mode")
                        .or(() -> compiles.property("pawl.mode"))
                        .orElse("check");
        if (mode.equals("record") && positionOf("check", compiles.session()) >= 0) {
            // A check that has written the lock could never fail.
            mode = "check";
        }
        String buildCacheKey = BuildCache.prepare(compiles, folder, recording || fixing || mode.equals("record"));
        if (fixing) {
            compiles.parameter("encoding")
                    .filter(name -> !name.contains("${"))
                    .or(() -> compiles.property("encoding"))
                    .or(() -> compiles.property("project.build.sourceEncoding"))
                    .ifPresent(encoding -> project.getProperties().setProperty(ENCODING, encoding));
            mode = FixMode.start(compiles, compiler, mode);
        }
        List<String> options =
                new ArrayList<>(List.of("-Apawl.lock=" + folder, "-Apawl.mode=" + mode, "-Apawl.build=maven"));
        if ((recording || fixing)
                && compiles.property("pawl.amend")
                        .filter(value -> !value.equals("false"))
                        .isPresent()) {
            options.add("-Apawl.amend="
                    + compiles.property("pawl.base")
                            .filter(base -> !base.isBlank())
                            .orElseThrow(() -> new MavenExecutionException(
                                    "pawl.amend starts again from the lock of a base. Name one, as in: -Dpawl.base=origin/main",
                                    (Throwable) null)));
            project.getProperties().setProperty(AMENDING, "true");
        }
        compiler.addProcessor(options);

        bind(compiles, "prepare", "process-sources", buildCacheKey);
        bind(compiles, "prepare-tests", "process-test-sources", buildCacheKey);
        // Of several compiles, a later one may be the one that runs the processors.
        bind(compiles, "confirm", compiles.of(false).size() > 1 ? "prepare-package" : "compile", buildCacheKey);
        bind(compiles, "check", "verify", buildCacheKey);
    }

    /** A pom that binds the goal itself has chosen its phase. */
    private static void bind(Compiles compiles, String goal, String phase, String buildCacheKey) {
        Plugin pawl = compiles.plugin(PLUGIN).orElseThrow();
        if (pawl.getExecutions().stream()
                .noneMatch(execution -> execution.getGoals().contains(goal))) {
            Xpp3Dom configuration = new Xpp3Dom("configuration");
            CompilerSetUp.add(configuration, "buildCacheKey", buildCacheKey);
            PluginExecution execution = new PluginExecution();
            execution.setId("pawl-" + goal);
            execution.setPhase(phase);
            execution.addGoal(goal);
            execution.setConfiguration(configuration);
            pawl.addExecution(execution);
        }
    }
}
