package dev.pawl;

import dev.pawl.internal.host.Host;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A framework with local defaults that can change, and one check of its config object. */
final class TestHost implements LocalSource, Host, Host.Guest {
    final Map<String, String> defaults = new ConcurrentHashMap<>();
    private final Function<Map<String, Object>, Set<String>> check;
    Host.Handle handle;

    TestHost(Function<Map<String, Object>, Set<String>> check) {
        this.check = check;
    }

    @Override
    public Map<String, String> entries() {
        return defaults;
    }

    @Override
    public String originOf(String key) {
        return "the bean";
    }

    @Override
    public Host.Guest prepare(Object group) {
        return this;
    }

    @Override
    public void attach(Host.Handle attached) {
        handle = attached;
    }

    @Override
    public boolean validatesEveryContext() {
        return true;
    }

    @Override
    public Set<String> objectionsTo(Map<String, Object> values) {
        return check.apply(values);
    }
}
