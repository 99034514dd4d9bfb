package dev.pawl.maven;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Adds Pawl's processor to a module's compiles in the way that the module finds its other processors. */
final class CompilerSetUp {
    /** With the compiler plugin 4, a dependency of such a type is on the processor path, and the class path is then not searched. */
    private static final Set<String> PROCESSOR_TYPES = Set.of("processor", "classpath-processor", "modular-processor");

    private final Compiles compiles;
    private final MavenProject project;
    private final String version;

    CompilerSetUp(Compiles compiles, String version) {
        this.compiles = compiles;
        this.project = compiles.project();
        this.version = version;
    }

    private void change(Consumer<Compiles.Compile> change) {
        for (int i = 0; i < compiles.executions().size(); i++) {
            Compiles.Compile compile = compiles.copyOf(compiles.executions().get(i));
            change.accept(compile);
            compiles.executions().get(i).setConfiguration(compile.configuration());
        }
    }

    void setParameter(String name, String value) {
        change(compile -> childOf(compile.configuration(), name).setValue(value));
    }

    void addProcessor(List<String> options) {
        change(compile -> {
            Xpp3Dom configuration = compile.configuration();
            Xpp3Dom paths = configuration.getChild("annotationProcessorPaths");
            if (paths != null && paths.getChildCount() > 0) {
                addTo(paths);
            } else if (project.getDependencies().stream()
                    .map(Dependency::getType)
                    .anyMatch(PROCESSOR_TYPES::contains)) {
                addTo(childOf(configuration, "annotationProcessorPaths"));
            } else if (project.getCompileSourceRoots().stream()
                    .anyMatch(root -> Files.exists(Path.of(root, "module-info.java")))) {
                startProcessorPath(childOf(configuration, "annotationProcessorPaths"));
            } else {
                addToClassPath(compile);
            }
            Xpp3Dom names = configuration.getChild("annotationProcessors");
            if (names != null && names.getChildCount() > 0) {
                Stream.of("dev.pawl.processor.PawlProcessor", "dev.pawl.processor.PawlProcessorClaims")
                        .filter(name -> Compiles.valuesOf(names).noneMatch(name::equals))
                        .forEach(name -> add(names, "annotationProcessor", name));
            }
            Xpp3Dom arguments = childOf(configuration, "compilerArgs");
            options.forEach(option -> add(arguments, "arg", option));
        });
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
        Xpp3Dom path = new Xpp3Dom("path");
        add(path, "groupId", group);
        add(path, "artifactId", artifact);
        add(path, "version", version);
        paths.addChild(path);
    }

    /** A processor path would turn off every processor on the class path, such as Lombok. */
    private void addToClassPath(Compiles.Compile compile) {
        addDependency();
        if (compile.parameterOrProperty("proc").isEmpty()
                && compile.arguments().stream().noneMatch(argument -> argument.startsWith("-proc:"))) {
            add(childOf(compile.configuration(), "compilerArgs"), "arg", ProcessingFlag.start(project));
        }
    }

    private void addDependency() {
        if (project.getDependencies().stream()
                .noneMatch(dependency -> dependency.getManagementKey().equals("dev.pawl:pawl-processor:jar"))) {
            Dependency processor = new Dependency();
            processor.setGroupId("dev.pawl");
            processor.setArtifactId("pawl-processor");
            processor.setVersion(version);
            processor.setScope("provided");
            project.getModel().addDependency(processor);
        }
    }

    private static Xpp3Dom childOf(Xpp3Dom parent, String name) {
        if (parent.getChild(name) == null) {
            parent.addChild(new Xpp3Dom(name));
        }
        return parent.getChild(name);
    }

    static void add(Xpp3Dom parent, String name, String value) {
        Xpp3Dom child = new Xpp3Dom(name);
        child.setValue(value);
        parent.addChild(child);
    }
}
