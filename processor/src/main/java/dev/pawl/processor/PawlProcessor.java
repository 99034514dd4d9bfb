package dev.pawl.processor;

import com.google.auto.service.AutoService;
import dev.pawl.annotation.Settings;
import dev.pawl.processor.build.Replay;
import dev.pawl.processor.read.ConfigClasses;
import java.util.HashSet;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * Checks {@link Settings} classes against their lock, and generates their live classes.
 *
 * <p>It asks for every annotation, and claims none, so that it also runs in a compile from which the last config class has
 * been deleted.
 *
 * @since 1.0
 */
@AutoService(Processor.class)
@SupportedAnnotationTypes("*")
@SupportedOptions({LockKeeper.LOCK, LockKeeper.MODE, LockKeeper.BUILD, LockKeeper.AMEND, Replay.OPTION})
public final class PawlProcessor extends AbstractProcessor {
    private static final String ISOLATING = "org.gradle.annotation.processing.isolating";

    private @Nullable Pipeline pipeline;
    private @Nullable Replay replay;

    /** Called by the compiler. */
    public PawlProcessor() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
        super.init(environment);
        replay = Replay.of(environment).orElse(null);
    }

    /** Gradle compiles incrementally if these include its own. */
    @Override
    public Set<String> getSupportedOptions() {
        Set<String> options = new HashSet<>(super.getSupportedOptions());
        if (replay != null) {
            options.add(ISOLATING);
        }
        return options;
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        ConfigClasses found = ConfigClasses.of(round);
        if (replay != null) {
            replay.process(round);
            found = found.without(replay::covers);
        }
        if (pipeline == null && (replay == null || !found.isEmpty())) {
            pipeline = new Pipeline(processingEnv, replay != null);
        }
        if (pipeline != null) {
            pipeline.process(round, found);
        }
        return false;
    }
}
