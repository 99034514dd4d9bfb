package dev.pawl;

import dev.pawl.internal.host.Host;
import dev.pawl.internal.model.Conditions;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A framework with local defaults that can change. */
final class TestHost implements LocalSource, Host, Host.Guest {
    final Map<String, String> defaults = new ConcurrentHashMap<>();

    Host.Handle handle;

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
    public void screen(Conditions process, List<Host.Setting> settings) {}
}
