package dev.pawl.spring;

import dev.pawl.error.PawlException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Pawl's messages have their cause and their fix, which a stack trace would only bury. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class PawlFailureAnalyzer extends AbstractFailureAnalyzer<PawlException> {
    @Override
    protected FailureAnalysis analyze(Throwable rootFailure, PawlException cause) {
        return new FailureAnalysis(cause.getMessage(), null, cause);
    }
}
