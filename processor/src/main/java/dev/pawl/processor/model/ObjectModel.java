package dev.pawl.processor.model;

import java.util.List;

/** The members of a group or a section, and how generated code gets their values into an object. */
public record ObjectModel(List<MemberModel> members, Blueprint blueprint) {
    /** Those of the sections too, in the order of the fields. */
    public List<SettingModel> settings() {
        return members.stream().flatMap(member -> member.settings().stream()).toList();
    }
}
