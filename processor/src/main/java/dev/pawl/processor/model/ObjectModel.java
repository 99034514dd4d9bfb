package dev.pawl.processor.model;

import java.util.ArrayList;
import java.util.List;

/** The members of a group or a section, and how generated code gets their values into an object. */
public record ObjectModel(List<MemberModel> members, List<OtherField> others, Blueprint blueprint) {
    /** The fields without {@code @Setting} that a new object takes as arguments, at any depth. Only a bound object has their values. */
    public List<String> otherArguments() {
        List<String> names = new ArrayList<>();
        others.stream()
                .map(OtherField::name)
                .filter(blueprint.arguments()::contains)
                .forEach(names::add);
        addOtherArgumentsOfSections(blueprint.arguments(), names);
        return names;
    }

    private void addOtherArgumentsOfSections(List<String> created, List<String> names) {
        for (MemberModel member : members) {
            if (member instanceof SectionModel section) {
                if (section.isFilledInPlace() && !created.contains(section.simpleName())) {
                    section.content().addOtherArgumentsOfSections(List.of(), names);
                } else {
                    names.addAll(section.content().otherArguments());
                }
            }
        }
    }

    /** Those of the sections too, in the order of the fields. */
    public List<SettingModel> settings() {
        return members.stream().flatMap(member -> member.settings().stream()).toList();
    }
}
