package dev.pawl.processor.build;

import static java.util.stream.Collectors.groupingBy;

import dev.pawl.processor.read.source.Toolchain;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.annotation.processing.Filer;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.FileObject;
import javax.tools.StandardLocation;

/** Gives each class of an incremental compile the files that a {@link Preparation} has made for it. */
public final class Replay {
    /** The option with the folder of a preparation. The compile that makes one has it without a value. */
    public static final String OPTION = "pawl.prepared";

    private record Line(String origin, String kind, String path) {}

    private final Filer filer;
    private final Path folder;
    private final Map<String, List<Line>> byOrigin;

    private Replay(Filer filer, Path folder) throws IOException {
        this.filer = filer;
        this.folder = folder;
        this.byOrigin = Files.readAllLines(folder.resolve(Preparation.LIST)).stream()
                .map(line -> line.split("\t", 3))
                .map(parts -> new Line(parts[0], parts[1], parts[2]))
                .filter(line -> !line.kind.equals("follows"))
                .collect(groupingBy(Line::origin));
    }

    /** Empty if nothing is prepared. An IDE may compile with Gradle's options but without its tasks, so only Gradle itself counts. */
    public static Optional<Replay> of(ProcessingEnvironment environment) {
        String folder = environment.getOptions().get(OPTION);
        try {
            return folder != null
                            && environment.getClass().getName().startsWith("org.gradle.")
                            && Files.exists(Path.of(folder, Preparation.LIST))
                    ? Optional.of(new Replay(environment.getFiler(), Path.of(folder)))
                    : Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Whether this compile is the one that prepares. */
    public static boolean isPreparing(ProcessingEnvironment environment) {
        return environment.getOptions().containsKey(OPTION)
                && environment.getOptions().get(OPTION) == null;
    }

    /** Whether the preparation has seen a class. It has not seen one that another processor generates. */
    public boolean covers(TypeElement type) {
        return byOrigin.containsKey(Toolchain.outermost(type).getQualifiedName().toString());
    }

    public void process(RoundEnvironment round) {
        for (TypeElement origin : ElementFilter.typesIn(round.getRootElements())) {
            for (Line line : byOrigin.getOrDefault(origin.getQualifiedName().toString(), List.of())) {
                try (OutputStream out = create(line, origin).openOutputStream()) {
                    Files.copy(folder.resolve(line.path), out);
                } catch (IOException e) {
                    throw new UncheckedIOException("Pawl cannot write " + line.path + ".", e);
                }
            }
        }
    }

    private FileObject create(Line line, TypeElement origin) throws IOException {
        return line.kind.equals("source")
                ? filer.createSourceFile(line.path.replaceFirst("\\.java$", "").replace('/', '.'), origin)
                : filer.createResource(StandardLocation.CLASS_OUTPUT, "", line.path, origin);
    }
}
