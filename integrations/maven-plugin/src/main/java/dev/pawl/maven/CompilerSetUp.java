package dev.pawl.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Adds Pawl's processor to a module's compiles in the way that the module finds its other processors. */
final class CompilerSetUp {
    /** From this JDK on, javac looks for processors on the class path only if it is told to. */
    private static final int EXPLICIT_PROCESSING = 23;

    private final MavenProject project;
    private final String version;
    private final List<Xpp3Dom> configurations = new ArrayList<>();

    CompilerSetUp(MavenProject project, String version) {
        this.project = project;
        this.version = version;
        Plugin compiler = project.getPlugin("org.apache.maven.plugins:maven-compiler-plugin");
        for (PluginExecution execution : compiler == null ? List.<PluginExecution>of() : compiler.getExecutions()) {
            // Executions can share one object, also across modules.
            Xpp3Dom own = execution.getConfiguration() instanceof Xpp3Dom shared
                    ? new Xpp3Dom(shared)
                    : new Xpp3Dom("configuration");
            execution.setConfiguration(own);
            configurations.add(own);
        }
    }

    /** The value of a processor option that the pom passes itself. */
    Optional<String> option(String name) {
        String prefix = "-A" + name + "=";
        return configurations.stream()
                .flatMap(CompilerSetUp::argumentsOf)
                .filter(argument -> argument.startsWith(prefix))
                .map(argument -> argument.substring(prefix.length()))
                .findFirst();
    }

    /** The value of one of the compiler plugin's own parameters. */
    Optional<String> parameter(String name) {
        return configurations.stream()
                .flatMap(configuration -> Stream.ofNullable(configuration.getChild(name)))
                .map(Xpp3Dom::getValue)
                .filter(Objects::nonNull)
                .findFirst();
    }

    void setParameter(String name, String value) {
        configurations.forEach(configuration -> childOf(configuration, name).setValue(value));
    }

    void addProcessor(List<String> options) {
        for (Xpp3Dom configuration : configurations) {
            Xpp3Dom paths = configuration.getChild("annotationProcessorPaths");
            if (paths != null && paths.getChildCount() > 0) {
                addTo(paths);
            } else if (project.getCompileSourceRoots().stream()
                    .anyMatch(root -> Files.exists(Path.of(root, "module-info.java")))) {
                startProcessorPath(childOf(configuration, "annotationProcessorPaths"));
            } else {
                addToClassPath(configuration);
            }
            Xpp3Dom names = configuration.getChild("annotationProcessors");
            if (names != null && names.getChildCount() > 0) {
                Stream.of("dev.pawl.processor.PawlProcessor", "dev.pawl.processor.PawlProcessorClaims")
                        .filter(name -> valuesOf(names).noneMatch(name::equals))
                        .forEach(name -> add(names, "annotationProcessor").setValue(name));
            }
            Xpp3Dom arguments = childOf(configuration, "compilerArgs");
            options.forEach(option -> add(arguments, "arg").setValue(option));
        }
    }

    private void addTo(Xpp3Dom paths) {
        if (Arrays.stream(paths.getChildren())
                .map(path -> path.getChild("artifactId"))
                .noneMatch(id -> id != null && "pawl-processor".equals(id.getValue()))) {
            addPath(paths, "dev.pawl", "pawl-processor", version);
        }
    }

    /** A processor on the class path cannot load what a named module requires. Other processors come as provided or optional dependencies. */
    private void startProcessorPath(Xpp3Dom paths) {
        project.getDependencies().stream()
                .filter(dependency -> "provided".equals(dependency.getScope()) || dependency.isOptional())
                .filter(dependency -> dependency.getType().equals("jar") && dependency.getClassifier() == null)
                .forEach(dependency ->
                        addPath(paths, dependency.getGroupId(), dependency.getArtifactId(), dependency.getVersion()));
        addTo(paths);
    }

    private static void addPath(Xpp3Dom paths, String group, String artifact, String version) {
        Xpp3Dom path = add(paths, "path");
        add(path, "groupId").setValue(group);
        add(path, "artifactId").setValue(artifact);
        add(path, "version").setValue(version);
    }

    /** A processor path would turn off every processor on the class path, such as Lombok. */
    private void addToClassPath(Xpp3Dom configuration) {
        if (project.getDependencies().stream()
                .noneMatch(dependency -> dependency.getManagementKey().equals("dev.pawl:pawl-processor:jar"))) {
            Dependency processor = new Dependency();
            processor.setGroupId("dev.pawl");
            processor.setArtifactId("pawl-processor");
            processor.setVersion(version);
            processor.setScope("provided");
            project.getModel().addDependency(processor);
        }
        boolean chosen = configuration.getChild("proc") != null
                || project.getProperties().containsKey("maven.compiler.proc")
                || argumentsOf(configuration).anyMatch(argument -> argument.startsWith("-proc:"));
        if (!chosen && Runtime.version().feature() >= EXPLICIT_PROCESSING) {
            add(childOf(configuration, "compilerArgs"), "arg").setValue("-proc:full");
        }
    }

    /** The compiler plugin takes them in three forms. */
    private static Stream<String> argumentsOf(Xpp3Dom configuration) {
        return Stream.of(
                        Stream.ofNullable(configuration.getChild("compilerArgs"))
                                .flatMap(CompilerSetUp::valuesOf),
                        Stream.ofNullable(configuration.getChild("compilerArgument"))
                                .map(Xpp3Dom::getValue)
                                .filter(Objects::nonNull),
                        Stream.ofNullable(configuration.getChild("compilerArguments"))
                                .flatMap(map -> Arrays.stream(map.getChildren()))
                                .map(entry -> "-" + entry.getName() + "=" + entry.getValue()))
                .flatMap(arguments -> arguments);
    }

    private static Stream<String> valuesOf(Xpp3Dom list) {
        return Arrays.stream(list.getChildren()).map(Xpp3Dom::getValue).filter(Objects::nonNull);
    }

    private static Xpp3Dom childOf(Xpp3Dom parent, String name) {
        Xpp3Dom child = parent.getChild(name);
        return child != null ? child : add(parent, name);
    }

    private static Xpp3Dom add(Xpp3Dom parent, String name) {
        Xpp3Dom child = new Xpp3Dom(name);
        parent.addChild(child);
        return child;
    }
}
