package dev.pawl.processor;

import com.google.auto.service.AutoService;
import dev.pawl.annotation.Settings;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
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
 */
@AutoService(Processor.class)
@SupportedAnnotationTypes("*")
@SupportedOptions({LockKeeper.LOCK, LockKeeper.MODE, LockKeeper.BUILD, LockKeeper.AMEND})
public final class PawlProcessor extends AbstractProcessor {
    private @Nullable Pipeline pipeline;

    /** Called by the compiler. */
    public PawlProcessor() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        if (pipeline == null) {
            pipeline = new Pipeline(processingEnv);
        }
        pipeline.process(round);
        return false;
    }
}
