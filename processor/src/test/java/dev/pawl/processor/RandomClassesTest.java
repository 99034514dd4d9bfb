package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.SettingSummary;
import dev.pawl.SettingVersion;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Config classes that nobody wrote: random fields, sections and superclasses, held against what Java makes of them. */
class RandomClassesTest extends RealClassTestBase {
    private final List<String[]> kinds = FieldKindsTest.kinds();
    private final StringBuilder classes = new StringBuilder();
    private Random random;
    private int names;

    /** A rule for a setting, and the text of its field with it. */
    private record Expected(String path, String rule, String text) {}

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5, 6})
    void aSnapshotEqualsANewInstanceAndThenHasEachRule(long seed) {
        random = new Random(seed);
        List<Expected> settings = new ArrayList<>();
        String members = members(3, settings);
        Build build =
                config(KEEP_NULLS, "enum Mode { A, B }" + members + classes).record();
        Object live = bindAsNew(build);

        // With its own default as a rule, each value passes through the generated code, so a misread one shows.
        for (SettingSummary setting : registry.settings()) {
            SettingVersion latest = setting.latest();
            if (!latest.isComputed()
                    && !latest.name().contains(".absent")
                    && !latest.defaultValue().equals("null")) {
                registry.admin().setRule(latest.name(), Context.empty(), latest.defaultValue());
            }
        }
        assertThat(snapshot(live)).isEqualTo(newInstance(build));

        settings.forEach(setting -> setRules(setting.path() + "=" + setting.rule()));
        String snapshot = snapshot(live);
        assertThat(settings).isNotEmpty();
        settings.forEach(setting -> assertThat(snapshot)
                .contains(setting.path().replaceFirst(".*\\.", "") + "="
                        + setting.text().strip()));
    }

    private String members(int depth, List<Expected> settings) {
        StringBuilder members = new StringBuilder();
        for (int i = 2 + random.nextInt(6); i > 0; i--) {
            if (depth > 0 && random.nextInt(3) == 0) {
                members.append(sections(depth, settings));
                continue;
            }
            String[] kind = kinds.get(random.nextInt(kinds.size()));
            String name = "f" + names++;
            String field = FieldKindsTest.field(kind[0], name, random.nextBoolean());
            boolean computed = kind[0].contains(" = ") && random.nextInt(4) == 0;
            members.append(computed ? field.replace("@Setting", "@Setting(computed = true)") : field)
                    .append('\n');
            settings.add(new Expected(name, kind[2], kind[3]));
        }
        return members.toString();
    }

    /** A new class, perhaps with a superclass, and one or two fields of it. */
    private String sections(int depth, List<Expected> settings) {
        List<Expected> inner = new ArrayList<>();
        String type = "Section" + names++;
        String parent = random.nextBoolean() ? "Object" : "Parent" + names++;
        if (!parent.equals("Object")) {
            String inherited = members(depth - 1, inner);
            classes.append("abstract static class " + parent + " {" + inherited + "}\n");
        }
        String own = members(depth - 1, inner);
        classes.append("static class " + type + " extends " + parent + " {" + own + "}\n");
        StringBuilder fields = new StringBuilder();
        for (int uses = 1 + random.nextInt(2); uses > 0; uses--) {
            int form = random.nextInt(3);
            String name = (form == 0 ? "absent" : "s") + names++;
            fields.append(
                    form == 2
                            ? "@Setting private final %1$s %2$s = new %1$s(); %1$s %2$s() { return %2$s; }"
                                    .formatted(type, name)
                            : FieldKindsTest.field(
                                    type + " #" + (form == 0 ? "" : " = new " + type + "()"),
                                    name,
                                    random.nextBoolean()));
            inner.forEach(
                    setting -> settings.add(new Expected(name + "." + setting.path(), setting.rule(), setting.text())));
        }
        return fields.toString();
    }
}
