package dev.pawl.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/**
 * Applies a {@link VersionGate} in a Jakarta Servlet container.
 *
 * @since 1.0
 */
public final class ServletVersionFilter implements Filter {
    private final VersionGate gate;

    /** Creates a filter that follows the gate's decisions. */
    public ServletVersionFilter(VersionGate gate) {
        this.gate = requireNonNull(gate, "gate");
    }

    @Override
    public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        if (request instanceof HttpServletRequest in && response instanceof HttpServletResponse out) {
            VersionGate.Decision decision = gate.decide(in::getHeader);
            decision.headers().forEach(out::setHeader);
            if (decision.refusal().isPresent()) {
                out.setStatus(HttpServletResponse.SC_BAD_REQUEST);
                out.getOutputStream().write(decision.refusal().get().getBytes(UTF_8));
                return;
            }
        }
        chain.doFilter(request, response);
    }
}
