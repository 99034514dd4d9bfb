package dev.pawl.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pawl.http.VersionGate;
import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.WebFilter;
import org.springframework.web.server.WebFilterChain;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

/** The version filter for WebFlux. It takes the same patterns as a servlet's: a path, {@code /prefix/*} or {@code *.extension}. */
final class ReactiveVersionFilter implements WebFilter {
    private final VersionGate gate;
    private final List<String> patterns;
    private volatile boolean hasMatrix;

    ReactiveVersionFilter(VersionGate gate, List<String> patterns) {
        this.gate = gate;
        this.patterns = patterns;
    }

    @Override
    public Mono<Void> filter(ServerWebExchange exchange, WebFilterChain chain) {
        String path = exchange.getRequest().getPath().pathWithinApplication().elements().stream()
                .map(element ->
                        element instanceof PathContainer.PathSegment segment ? segment.valueToMatch() : element.value())
                .collect(joining());
        if (patterns.stream().noneMatch(pattern -> matches(pattern, path))) {
            return chain.filter(exchange);
        }
        Mono<VersionGate.Decision> deciding =
                Mono.fromSupplier(() -> gate.decide(exchange.getRequest().getHeaders()::getFirst));
        // The first look at the matrix may ask the database, which an event loop must not wait for.
        return (hasMatrix ? deciding : deciding.subscribeOn(Schedulers.boundedElastic())).flatMap(decision -> {
            hasMatrix = true;
            ServerHttpResponse response = exchange.getResponse();
            decision.headers().forEach(response.getHeaders()::set);
            if (decision.refusal().isEmpty()) {
                return chain.filter(exchange);
            }
            response.setStatusCode(HttpStatus.BAD_REQUEST);
            return response.writeWith(Mono.just(
                    response.bufferFactory().wrap(decision.refusal().get().getBytes(UTF_8))));
        });
    }

    private static boolean matches(String pattern, String path) {
        if (pattern.endsWith("/*")) {
            return (path + "/").startsWith(pattern.substring(0, pattern.length() - 1));
        }
        return pattern.startsWith("*.") ? path.endsWith(pattern.substring(1)) : path.equals(pattern);
    }
}
