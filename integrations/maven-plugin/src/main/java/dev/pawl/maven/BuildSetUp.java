package dev.pawl.maven;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;

/** Gives each module that has the plugin all that Pawl needs, so that its pom says nothing more. */
public final class BuildSetUp extends AbstractMavenLifecycleParticipant {
    /** The project property that holds the absolute path of the lock folder once a module is set up. */
    static final String LOCK_FOLDER = "pawl.lockFolder";

    /** The project property that holds the encoding of its sources, if the pom names one. */
    static final String ENCODING = "pawl.sourceEncoding";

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
            Plugin pawl = project.getPlugin("dev.pawl:pawl-maven-plugin");
            if (pawl != null) {
                setUp(session, project, pawl, recording, fix >= 0);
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

    private static void setUp(
            MavenSession session, MavenProject project, Plugin pawl, boolean recording, boolean fixing) {
        CompilerSetUp compiler = new CompilerSetUp(project, pawl.getVersion());
        String lock = compiler.option("pawl.lock")
                .or(() -> property(session, project, "pawl.lock"))
                .orElse("pawl");
        Path folder = project.getBasedir().toPath().resolve(lock).normalize();
        project.getProperties().setProperty(LOCK_FOLDER, folder.toString());
        String mode = recording
                ? "quiet"
                : compiler.option("pawl.mode")
                        .or(() -> property(session, project, "pawl.mode"))
                        .orElse("check");
        if (mode.equals("record") && positionOf("check", session) >= 0) {
            // A check that has written the lock could never fail.
            mode = "check";
        }
        if (fixing) {
            compiler.parameter("encoding")
                    .filter(name -> !name.contains("${"))
                    .or(() -> property(session, project, "encoding"))
                    .or(() -> property(session, project, "project.build.sourceEncoding"))
                    .ifPresent(encoding -> project.getProperties().setProperty(ENCODING, encoding));
            mode = FixMode.start(project, compiler, mode);
        }
        compiler.addProcessor(List.of("-Apawl.lock=" + folder, "-Apawl.mode=" + mode, "-Apawl.build=maven"));

        bind(pawl, "prepare", "process-sources");
        bind(pawl, "prepare-tests", "process-test-sources");
        bind(pawl, "check", "verify");
    }

    private static Optional<String> property(MavenSession session, MavenProject project, String name) {
        return Optional.ofNullable(session.getUserProperties()
                .getProperty(name, project.getProperties().getProperty(name)));
    }

    /** A pom that binds the goal itself has chosen its phase. */
    private static void bind(Plugin pawl, String goal, String phase) {
        if (pawl.getExecutions().stream()
                .noneMatch(execution -> execution.getGoals().contains(goal))) {
            PluginExecution execution = new PluginExecution();
            execution.setId("pawl-" + goal);
            execution.setPhase(phase);
            execution.addGoal(goal);
            pawl.addExecution(execution);
        }
    }
}
