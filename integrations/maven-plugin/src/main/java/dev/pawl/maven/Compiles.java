package dev.pawl.maven;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What a module's pom says of its compiles. */
record Compiles(MavenSession session, MavenProject project) {
    static final String PLUGIN = "org.apache.maven.plugins:maven-compiler-plugin";

    /** The options of javac that name the processors to run, or where to find them. */
    private static final List<String> CHOOSERS = List.of("-processor", "-processorpath", "--processor-path");

    /** One execution of the compiler plugin. */
    record Compile(Xpp3Dom configuration, Compiles module) {
        Optional<String> parameter(String name) {
            return Optional.ofNullable(configuration.getChild(name)).map(Xpp3Dom::getValue);
        }

        /** A parameter that the property {@code maven.compiler.NAME} sets too. */
        Optional<String> parameterOrProperty(String name) {
            return parameter(name).or(() -> module.property("maven.compiler." + name));
        }

        /** The compiler plugin takes them in three forms. */
        List<String> arguments() {
            return Stream.of(
                            Stream.ofNullable(configuration.getChild("compilerArgs"))
                                    .flatMap(Compiles::valuesOf),
                            parameter("compilerArgument").stream(),
                            Stream.ofNullable(configuration.getChild("compilerArguments"))
                                    .flatMap(map -> Arrays.stream(map.getChildren()))
                                    .map(entry -> "-" + entry.getName() + "=" + entry.getValue()))
                    .flatMap(arguments -> arguments)
                    .toList();
        }

        /** What keeps Pawl's processor from running in it, if the pom shows that. */
        Optional<String> obstacle() {
            if (parameterOrProperty("proc").filter("none"::equals).isPresent()) {
                return Optional.of(
                        parameter("proc").isPresent()
                                ? "the compiler plugin has <proc>none</proc>"
                                : "the property maven.compiler.proc is none");
            }
            List<String> arguments = arguments();
            for (int i = 0; i < arguments.size(); i++) {
                String value = i + 1 < arguments.size() ? arguments.get(i + 1) : "";
                if (arguments.get(i).equals("-proc:none")) {
                    return Optional.of("the compiler has the option -proc:none");
                } else if (CHOOSERS.contains(arguments.get(i)) && !value.contains("pawl") && !value.contains("${")) {
                    return Optional.of("the compiler's option " + arguments.get(i) + " leaves it out");
                }
            }
            return Optional.empty();
        }
    }

    static Stream<String> valuesOf(Xpp3Dom list) {
        return Arrays.stream(list.getChildren()).map(Xpp3Dom::getValue).filter(Objects::nonNull);
    }

    /** Maven 4 replaces the objects of a model whenever it changes, so a plugin must be looked up again after each change. */
    Optional<Plugin> plugin(String key) {
        return project.getBuildPlugins().stream()
                .filter(plugin -> plugin.getKey().equals(key))
                .findFirst();
    }

    List<PluginExecution> executions() {
        return plugin(PLUGIN).map(Plugin::getExecutions).orElse(List.of());
    }

    /** Executions can share one configuration, also across modules, so this has a copy. */
    Compile copyOf(PluginExecution execution) {
        return new Compile(
                execution.getConfiguration() instanceof Xpp3Dom shared
                        ? new Xpp3Dom(shared)
                        : new Xpp3Dom("configuration"),
                this);
    }

    /** The compiles of the test sources, or of the main ones. */
    List<Compile> of(boolean tests) {
        return executions().stream()
                .filter(execution -> execution.getGoals().contains(tests ? "testCompile" : "compile")
                        && !"none".equals(execution.getPhase()))
                .map(this::copyOf)
                .toList();
    }

    /** The value of a processor option that the pom passes itself. */
    Optional<String> option(String name) {
        String prefix = "-A" + name + "=";
        return executions().stream()
                .flatMap(execution -> copyOf(execution).arguments().stream())
                .filter(argument -> argument.startsWith(prefix))
                .map(argument -> argument.substring(prefix.length()))
                .findFirst();
    }

    /** The value of one of the compiler plugin's own parameters. */
    Optional<String> parameter(String name) {
        return executions().stream()
                .flatMap(execution -> copyOf(execution).parameter(name).stream())
                .findFirst();
    }

    Optional<String> property(String name) {
        return Optional.ofNullable(session.getUserProperties()
                .getProperty(name, project.getProperties().getProperty(name)));
    }
}
