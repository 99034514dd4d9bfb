package dev.pawl.processor;

import com.google.auto.service.AutoService;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;

/**
 * Claims Pawl's annotations and that on its generated code, so that {@code -Xlint:processing} does not warn of them. Processors run in the order of their
 * names in the service file, and this one must come after {@link PawlProcessor}.
 *
 * @since 1.0
 */
@AutoService(Processor.class)
@SupportedAnnotationTypes({"dev.pawl.annotation.*", "javax.annotation.processing.Generated"})
public final class PawlProcessorClaims extends AbstractProcessor {
    /** Called by the compiler. */
    public PawlProcessorClaims() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // Claiming is its one job.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        return true;
    }
}
