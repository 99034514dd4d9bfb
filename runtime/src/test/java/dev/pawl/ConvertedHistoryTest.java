package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static java.util.stream.Collectors.joining;

import dev.pawl.testing.Database;
import dev.pawl.testing.Logs;
import dev.pawl.testing.RegistryTestBase;
import dev.pawl.version.Outcome;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Plays random histories with conversions, code, hotfix branches, reverts, former names and own defaults. Each era counts
 * in a unit ten times smaller than the one before. Every reader must have the operator's latest value in its own unit,
 * unless the writer was told that it does not.
 */
@ParameterizedClass
@EnumSource(Database.class)
class ConvertedHistoryTest extends RegistryTestBase {
    private static final List<String> TENANTS = List.of("a", "b");
    private static final Pattern TOLD = Pattern.compile("does not reach readers at ([0-9., ]+)\\. They");

    /** {@code lastCode} is the latest era that code, and no conversion, leads to. */
    private record Build(Declaration<Long> declaration, int era, int lastCode) {}

    private record Reader(Build build, LiveSetting<Long> live, boolean ownDefault) {}

    /** A value in the unit of the first era, and the versions that its writer was told do not have it. */
    private record Wish(BigDecimal value, String told) {}

    private record Undo(long revision, String tenant, Wish before, int era) {}

    private final List<Build> builds = new ArrayList<>();
    private final List<Reader> readers = new ArrayList<>();
    private final List<Undo> undos = new ArrayList<>();
    private final Map<String, Wish> wishes = new HashMap<>();
    private final Map<String, Set<BigDecimal>> everWished = new HashMap<>();
    private final Set<String> seen = new TreeSet<>();
    private int installed;

    @Test
    void everyReaderHasTheLatestValueInItsOwnMeaningOrTheWriterWasTold() {
        Registry withOwnDefaults = url == null ? registry : open(builder().ownDefaults());
        for (int seed = 0; seed < (database == Database.MEMORY ? 150 : 8); seed++) {
            Random random = new Random(seed);
            List.of(builds, readers, undos).forEach(List::clear);
            List.of(wishes, everWished).forEach(Map::clear);
            writeBuilds("s" + seed, random);
            installed = 0;
            start(0, registry);
            for (int step = 0; step < 30; step++) {
                switch (random.nextInt(7)) {
                    case 0, 1 ->
                        start(
                                random.nextInt(Math.min(builds.size(), installed + 3)),
                                random.nextBoolean() ? registry : withOwnDefaults);
                    case 2 -> hotfix();
                    case 3 -> revert(random);
                    default ->
                        write(builds.get(random.nextBoolean() ? installed : random.nextInt(installed + 1)), random);
                }
                registry.refresh();
                withOwnDefaults.refresh();
                readers.forEach(this::check);
            }
        }
        assertThat(seen).containsExactly("forward", "hotfix", "revert", "told");
    }

    private void writeBuilds(String prefix, Random random) {
        List<UnaryOperator<Declaration<Long>>> operations = new ArrayList<>();
        int lastCode = 0;
        for (int i = 0, era = 0, minor = 0; i < 7; i++, minor++) {
            if (i > 0 && random.nextBoolean()) {
                String to = (++era + 1) + ".0";
                boolean isCode = random.nextInt(4) == 0;
                operations.add(next ->
                        isCode ? next.upgrade(to, SettingType.INT, old -> old * 10) : next.conversion(to, "times 10"));
                lastCode = isCode ? era : lastCode;
                minor = 0;
            }
            Declaration<Long> declaration = Declaration.of(prefix + ".n" + era, SettingType.INT, -1L - i)
                    .features("tenant")
                    .version((era + 1) + "." + minor)
                    .history(builds.stream().map(Build::declaration).toArray(Declaration<?>[]::new));
            for (UnaryOperator<Declaration<Long>> operation : operations) {
                declaration = operation.apply(declaration);
            }
            builds.add(new Build(declaration, era, lastCode));
        }
    }

    private void start(int build, Registry instance) {
        readers.add(new Reader(
                builds.get(build), instance.bind(builds.get(build).declaration()), !instance.equals(registry)));
        installed = Math.max(installed, build);
    }

    /** Another branch has taken 2.0 for a conversion of its own. No later version of it is stored, and it reads no rule. */
    private void hotfix() {
        if (builds.get(installed).era() == 0) {
            return;
        }
        Declaration<Long> first = builds.get(0).declaration();
        Declaration<Long> branch = Declaration.of(first.name() + "x", SettingType.INT, -99L)
                .features("tenant")
                .version("2.0")
                .history(first)
                .conversion("2.0", "times 7");
        assertThat(registry.declare(branch.version("9.0").history(first, branch))
                        .toString())
                .containsMatch("(?s)^REJECTED.*pawl pull");
        if (registry.plan(branch).outcome() == Outcome.OUTDATED) {
            TENANTS.forEach(tenant ->
                    assertThat(registry.bind(branch).get(tenant(tenant))).isEqualTo(-99L));
            seen.add("hotfix");
        }
    }

    private void write(Build through, Random random) {
        String tenant = TENANTS.get(random.nextInt(TENANTS.size()));
        long value = (1L + random.nextInt(9)) * (random.nextBoolean() ? 1 : 1_000);
        Edit edit = random.nextBoolean()
                ? admin.edit().setRule(through.declaration(), tenant(tenant), value)
                : admin.edit().setRule(through.declaration().name(), tenant(tenant), Long.toString(value));
        Build latest = builds.get(installed);
        if (through.era() < latest.lastCode()) {
            assertThat(refusal(edit::commit)).containsMatch("An upgrade operation lies between|is a former name");
            return;
        }
        EditResult result = edit.commitAndReport();
        Wish before = wish(tenant, BigDecimal.valueOf(value).movePointLeft(through.era()), result.warnings());
        result.revision().ifPresent(revision -> undos.add(new Undo(revision, tenant, before, latest.era())));
        if (through.era() < latest.era()) {
            seen.add("forward");
        }
    }

    private void revert(Random random) {
        Undo undo = undos.isEmpty() ? null : undos.get(random.nextInt(undos.size()));
        if (undo == null) {
            return;
        } else if (undo.before() == null) {
            admin.revert(undo.revision());
            wishes.remove(undo.tenant());
        } else if (undo.era() < builds.get(installed).lastCode()) {
            assertThat(refusal(() -> admin.revert(undo.revision()))).contains("would have the old meaning");
        } else {
            try (Logs told = new Logs()) {
                admin.revert(undo.revision());
                wish(undo.tenant(), undo.before().value(), told.containing("does not reach"));
                seen.add("revert");
            }
        }
    }

    private Wish wish(String tenant, BigDecimal value, List<String> warnings) {
        everWished.computeIfAbsent(tenant, unused -> new TreeSet<>()).add(value);
        String told = TOLD.matcher(warnings.toString())
                .results()
                .map(found -> found.group(1))
                .collect(joining(", "));
        return wishes.put(tenant, new Wish(value, told));
    }

    private void check(Reader reader) {
        Declaration<Long> declaration = reader.build().declaration();
        for (String tenant : TENANTS) {
            long read = reader.live().get(tenant(tenant));
            BigDecimal meant =
                    BigDecimal.valueOf(read).movePointLeft(reader.build().era());
            Wish wish = wishes.get(tenant);
            if (wish != null && !wish.told().contains(declaration.version().toString())) {
                assertWithMessage("%s for %s", declaration, tenant)
                        .that(meant)
                        .isEquivalentAccordingToCompareTo(wish.value());
            } else if (wish != null && read > 0) {
                // It may be stale, but never in another unit.
                assertThat(everWished.get(tenant).contains(meant)).isTrue();
                seen.add("told");
            } else {
                assertThat(read).isAtMost(declaration.defaultValue());
                assertThat(!reader.ownDefault() || read == declaration.defaultValue())
                        .isTrue();
            }
        }
    }
}
