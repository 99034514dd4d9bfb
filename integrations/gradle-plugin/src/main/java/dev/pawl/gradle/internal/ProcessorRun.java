package dev.pawl.gradle.internal;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.gradle.api.GradleException;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.logging.Logger;
import org.gradle.api.logging.Logging;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.workers.WorkAction;
import org.gradle.workers.WorkParameters;

/**
 * Runs the processor on the chosen sources, and prints what it says. An error that is not Pawl's may come from a source that was
 * not chosen. Nothing is prepared then, and the compile runs the processor on all sources.
 */
public abstract class ProcessorRun implements WorkAction<ProcessorRun.Parameters> {
    /** What to run. */
    public interface Parameters extends WorkParameters {
        /** The options for javac. */
        ListProperty<String> getOptions();

        /** The chosen sources. */
        ListProperty<File> getSources();

        /** Where the processor writes. */
        DirectoryProperty getOutput();

        /** Whether the compile has {@code -Werror}. */
        Property<Boolean> getFailsOnWarning();
    }

    private static final Logger LOG = Logging.getLogger(ProcessorRun.class);
    private static final Pattern SYNTAX_ERROR = Pattern.compile(
            "compiler\\.err\\.(expected\\d?|illegal\\.start\\..*|not\\.stmt|premature\\.eof|unclosed\\..*)");

    /** Called by Gradle. */
    public ProcessorRun() {}

    @Override
    public void execute() {
        Path list = getParameters().getOutput().get().getAsFile().toPath().resolve(PreparedState.LIST);
        try {
            List<Diagnostic<? extends JavaFileObject>> all = compile();
            List<Diagnostic<? extends JavaFileObject>> foreign = all.stream()
                    .filter(each -> each.getKind() == Diagnostic.Kind.ERROR && !isPawls(each))
                    .toList();
            if (foreign.stream()
                    .anyMatch(each -> SYNTAX_ERROR.matcher(each.getCode()).matches())) {
                report(foreign);
            } else if (foreign.isEmpty() && Files.exists(list)) {
                report(all.stream().filter(ProcessorRun::isPawls).toList());
            } else {
                LOG.info("Pawl needs the whole source set, because the config classes alone give:\n{}", all);
                Files.deleteIfExists(list);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Diagnostic<? extends JavaFileObject>> compile() throws IOException {
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        List<File> sources = getParameters().getSources().get();
        try (StandardJavaFileManager files = javac.getStandardFileManager(diagnostics, null, null)) {
            // Without a source or a class, javac would start no processor.
            javac.getTask(
                            new StringWriter(),
                            files,
                            diagnostics,
                            getParameters().getOptions().get(),
                            sources.isEmpty() ? List.of(Object.class.getName()) : null,
                            files.getJavaFileObjectsFromFiles(sources))
                    .call();
        } catch (RuntimeException e) {
            LOG.info("Pawl cannot run its processor on the config classes alone.", e);
        }
        return diagnostics.getDiagnostics();
    }

    private static boolean isPawls(Diagnostic<?> diagnostic) {
        return diagnostic.getMessage(Locale.ROOT).contains("[pawl:");
    }

    private void report(List<Diagnostic<? extends JavaFileObject>> diagnostics) {
        String text = diagnostics.stream().map(Object::toString).collect(joining("\n"));
        boolean isStrict = getParameters().getFailsOnWarning().get();
        if (diagnostics.stream()
                .anyMatch(each -> each.getKind() == Diagnostic.Kind.ERROR
                        || (isStrict && each.getKind() != Diagnostic.Kind.NOTE))) {
            LOG.error(text);
            throw new GradleException("Compilation failed; see the compiler's messages above.");
        } else if (!text.isEmpty()) {
            LOG.warn(text);
        }
    }
}
