package dev.pawl.cli.output;

import dev.pawl.InstanceReport;
import dev.pawl.ReportedSetting;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.util.List;
import java.util.function.BiFunction;

/** One live instance's hold on one setting, and what a change would mean for it. */
public record BoundBy(InstanceReport instance, ReportedSetting setting, String fate) {
    public static List<BoundBy> among(
            List<InstanceReport> instances,
            List<String> names,
            BiFunction<InstanceReport, ReportedSetting, String> fate) {
        return instances.stream()
                .flatMap(instance -> instance.settingsNamed(names).stream()
                        .map(setting -> new BoundBy(instance, setting, fate.apply(instance, setting))))
                .toList();
    }

    public Json toJson() {
        return new JsonFields()
                .put("instance", instance.name())
                .put("name", setting.name())
                .put("version", setting.version().toString())
                .put("effect", fate)
                .toJson();
    }

    @Override
    public String toString() {
        return instance.name() + " has " + setting + ", and " + fate;
    }
}
