package dev.pawl.processor.model;

import com.palantir.javapoet.ClassName;
import dev.pawl.processor.report.Site;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * One config class, as far as it could be read.
 *
 * @param binaryName with a {@code $} before a nested class
 * @param hasSource false if the compiler does not show it, or was given the class file
 * @param settings all of {@code content}, to any depth
 * @param unreadNames the names and aliases of the fields that have a fault, and so are not among the settings
 * @param merges one that takes in its own setting is among the upgrades too
 * @param unreadUpgrades the fields whose upgrade methods may not all be among the upgrades, because one has a fault
 */
public record GroupModel(
        ClassName type,
        String binaryName,
        Site site,
        boolean isPublic,
        boolean inTests,
        boolean hasSource,
        GroupHeader header,
        List<SettingModel> settings,
        Set<String> unreadNames,
        List<UpgradeModel> upgrades,
        List<MergeModel> merges,
        Set<String> unreadUpgrades,
        ObjectModel content) {

    public String name() {
        return header.name();
    }

    public List<MergeModel> mergesOf(SettingModel setting) {
        return merges.stream()
                .filter(merge -> merge.field().equals(setting.field()))
                .toList();
    }

    /** A setting's operations, by ascending version. */
    public List<UpgradeModel> upgradesOf(SettingModel setting) {
        return upgrades.stream()
                .filter(upgrade -> upgrade.field().equals(setting.field()))
                .sorted(Comparator.comparing(UpgradeModel::to))
                .toList();
    }
}
