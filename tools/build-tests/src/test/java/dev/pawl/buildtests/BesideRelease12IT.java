package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Schedules.day;
import static dev.pawl.testing.Waiting.await;

import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Registry;
import dev.pawl.ScheduledChange;
import dev.pawl.console.ConsoleServer;
import dev.pawl.testing.ConsoleVisit;
import dev.pawl.testing.Locks;
import dev.pawl.testing.Schedules;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("matrix")
class BesideRelease12IT extends RollingPawlStories {
    private static final String TRIES_FOR_ACME = "rule set --when tenant=acme shop.tries ";

    @Override
    Release release() throws Exception {
        return Release.third();
    }

    @Test
    void whatItHasRecordedWithRelationsAndTheNewerConversionsKeepsItsMeaning() throws Exception {
        String shop = "@Settings(name = \"shop\", features = \"tenant\") public class Shop { %s }";
        Files.delete(sources.resolve("pawl/shop.json"));
        write(shop.formatted("@Setting int min = 2; @Setting int max = 10; @Setting String hosts = \"a\";"));
        released.compile(sources, oldBuild, "record").orFail();
        write(shop.formatted("""
                @Setting(version = "1.1", atMost = "max") int min = 2;
                @Setting int max = 10;
                @Setting(version = "2.0") @Conversion(to = "2.0", split = ",") List<String> hosts = List.of("a");"""));
        Path recorded = oldBuild.resolveSibling("recorded");
        released.compile(sources, recorded, "record").orFail();
        String lock = Files.readString(sources.resolve("pawl/shop.json"));

        assertThat(current.compile(sources, newBuild, "locked").orFail()).isEmpty();
        current.compile(sources, newBuild, "record").orFail();
        assertThat(Locks.withoutSeals(Files.readString(sources.resolve("pawl/shop.json"))))
                .isEqualTo(lock);

        List<String> names = List.of("min", "max", "hosts");
        try (Instance old = new Instance(released, recorded, database);
                Instance next = new Instance(current, newBuild, database)) {
            assertThat(old.read(names) + ", " + next.read(names)).isEqualTo("2 10 [a], 2 10 [a]");
            run(released, "rule set shop.max 20 --percent 100 --by tenant");
            run(current, "rule set shop.min 15 --when tenant=acme");
            run(released, "rule set shop.hosts b,c --for 2h");
            assertThat(old.read(names) + ", " + next.read(names)).isEqualTo("15 20 [b, c], 15 20 [b, c]");
            for (Release command : List.of(released, current)) {
                assertThat(command.pawl(database, "rule", "set", "shop.min", "11")
                                .output())
                        .contains("must be at most");
            }
            assertThat(old.log() + next.log()).isEmpty();
        }
        assertThat(run(current, "schedule --json")).isEqualTo(run(released, "schedule --json"));
        Path rules = Files.writeString(database.resolveSibling("rules.yaml"), run(released, "dump"));
        assertThat(run(current, "dump")).isEqualTo(Files.readString(rules));
        assertThat(current.pawl(database, "apply", rules.toString(), "--prune").orFail())
                .contains("Nothing to change");
        assertExportsPassThroughTheRelease();
    }

    @Test
    void itsInstancesMakeOverlappingWindowsOnceEachAndTheWriterIsToldOfTheSeam() throws Exception {
        try (Instance one = new Instance(released, oldBuild, database);
                Instance two = new Instance(released, oldBuild, database)) {
            await("both reports", () -> instanceCount() == 2);
            run(current, "rule set shop.tries 4 --when tenant=acme");
            run(current, TRIES_FOR_ACME + "5 --at " + day(1) + " --until " + day(4));
            assertThat(run(current, TRIES_FOR_ACME + "9 --at " + day(2) + " --until " + day(3)))
                    .containsMatch("These run Pawl 1.2: .* readers get the lasting value for a moment first");

            List<String> values = List.of("5", "9", "5", "4");
            for (int day = 1; day <= values.size(); day++) {
                reach(day, one, "tries", values.get(day - 1));
                assertThat(two.read("tries")).isEqualTo(values.get(day - 1));
            }
        }
        assertThat(scheduledChangesMade("shop.tries"))
                .containsExactly("4 -> 5", "5 -> 9", "9 -> 4", "4 -> 5", "5 -> 4")
                .inOrder();
        assertThat(run(current, "schedule")).doesNotContain("shop.tries");
    }

    @Test
    void anOuterWindowThatItsCommandHasCancelledDoesNotComeBack() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            old.read("tries");
        }
        run(current, TRIES_FOR_ACME + "5 --at " + day(1) + " --until " + day(4));
        run(current, TRIES_FOR_ACME + "9 --at " + day(2) + " --until " + day(3));
        run(released, "schedule cancel 2");
        assertThat(run(current, "schedule")).containsMatch("^ID[^\\n]*\\n[^\\n]*set to 9[^\\n]*$");
    }

    @Test
    void itsInstancesMakeChangesThatAnUpgradeMethodHasCarried() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            old.read("tries");
            run(current, TRIES_FOR_ACME + "4");
            run(current, TRIES_FOR_ACME + "5 --until " + day(1));
            run(current, TRIES_FOR_ACME + "6 --at " + day(2));
            write(SHOP.replace("@Setting(min = 0, max = 10) int tries = 3;", """
                    @Setting(version = "2.0") int tries = 30;
                    @Upgrade(setting = "tries", to = "2.0") static int tenfold(int old) { return old * 10; }"""));
            current.compile(sources, newBuild, "record").orFail();
            assertThat(readByNewBuild("tries")).isEqualTo("50");

            reach(1, old, "tries", "4");
            assertThat(readByNewBuild("tries")).isEqualTo("40");
            reach(2, old, "tries", "6");
            assertThat(readByNewBuild("tries")).isEqualTo("60");
        }
        assertThat(scheduledChangesMade("shop.tries"))
                .containsExactly("50 -> 40", "40 -> 60")
                .inOrder();
    }

    @Test
    void itsInstancesLeaveOldCodeTheLastValueThatItCouldFollow() throws Exception {
        write(SHOP.replace("@Setting(min = 0, max = 10) int tries = 3;", """
                @Setting(version = "2.0", aliases = "tries") @Conversion(to = "2.0", times = 1000) int millis = 3000;"""));
        current.compile(sources, newBuild, "record").orFail();
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("tries") + " " + readByNewBuild("millis")).isEqualTo("3 3000");
            run(current, "rule set shop.millis 2000 --when tenant=acme --at " + day(1));
            run(current, "rule set shop.millis 1500 --when tenant=acme --at " + day(2));
            reach(1, old, "tries", "2");
            reach(2, old, "tries", "2");
            assertThat(readByNewBuild("millis")).isEqualTo("1500");
        }
        assertThat(scheduledChangesMade("shop.tries")).hasSize(2);
    }

    @Test
    void instancesOfBothReleasesMakeEachChangeOnce() throws Exception {
        current.compile(sources, newBuild, "locked").orFail();
        try (Instance old = new Instance(released, oldBuild, database);
                Instance next = new Instance(current, newBuild, database)) {
            assertThat(old.read("tries") + " " + next.read("tries")).isEqualTo("3 3");
            run(current, TRIES_FOR_ACME + "4");
            run(current, TRIES_FOR_ACME + "5 --at " + day(1) + " --until " + day(2));
            run(released, TRIES_FOR_ACME + "6 --at " + day(3) + " --until " + day(4));
            List<String> values = List.of("5", "4", "6", "4");
            for (int day = 1; day <= values.size(); day++) {
                reach(day, old, "tries", values.get(day - 1));
                assertThat(next.read("tries")).isEqualTo(values.get(day - 1));
            }
        }
        assertThat(scheduledChangesMade("shop.tries"))
                .containsExactly("4 -> 5", "5 -> 4", "4 -> 6", "6 -> 4")
                .inOrder();
    }

    @Test
    void aValueThatItsNarrowingHasLeftBehindIsShownWithItsCause() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            old.read("tries");
        }
        run(current, TRIES_FOR_ACME + "9");
        run(current, TRIES_FOR_ACME + "2 --until " + day(1));
        run(released, "type shop.tries int[0..5] --version 1.1");
        assertThat(run(current, "schedule")).containsMatch("it will be refused.*9 is outside the range");
        assertThat(current.pawl(database, (TRIES_FOR_ACME + "4 --for 3h").split(" "))
                        .output())
                .contains("cannot put back the lasting value");
        assertThat(run(current, "dump")).containsMatch("value: 2\\s+until");
        assertThat(run(current, "dump")).contains("no lasting value");
    }

    @Test
    void theConsoleEditsReviewsAndRevertsBesideItsInstance() throws Exception {
        try (Instance old = new Instance(released, oldBuild, database)) {
            assertThat(old.read("tries")).isEqualTo("3");
            await("its report", () -> instanceCount() == 1);
            try (Registry registry = Registry.open(url());
                    ConsoleServer console = ConsoleServer.start(registry, 0)) {
                ConsoleVisit ann = new ConsoleVisit(console.uri()).open("edit?name=shop.tries&f.tenant=acme");
                assertThat(ann.press("Review the change", Map.of("f.tenant", "acme", "value", "9"))
                                .text())
                        .containsMatch("Now\\s*3 Afterwards\\s*9");
                ann.press("Save the change").awaitText("It has arrived.");
                assertThat(old.read("tries")).isEqualTo("9");

                run(released, TRIES_FOR_ACME + "8 --author bob");
                assertThat(ann.press("Revert").text()).contains("by bob");
                ann.press("Revert").awaitText("It has arrived.");
                assertThat(old.read("tries") + old.log()).isEqualTo("3");
            }
        }
    }

    private String url() {
        return "jdbc:sqlite:" + database + "?busy_timeout=30000";
    }

    private int instanceCount() {
        try (Registry registry = Registry.open(url())) {
            return registry.fleet().instances().size();
        }
    }

    private String readByNewBuild(String setting) throws Exception {
        try (Instance next = new Instance(current, newBuild, database)) {
            return next.read(setting);
        }
    }

    /** Makes a day's changes due, and waits until the running instances have made them. */
    private void reach(int day, Instance instance, String setting, String expected) throws Exception {
        Schedules.makeDue(url(), day);
        try (Registry registry = Registry.open(url())) {
            // An instance looks at the schedule again when that has changed.
            registry.admin()
                    .edit()
                    .setRule("shop.zone", Context.empty(), "day " + day)
                    .at(day(9))
                    .commit();
            await("the changes", () -> registry.catalog().schedule().stream().noneMatch(ScheduledChange::isOverdue));
        }
        assertThat(instance.read(setting)).isEqualTo(expected);
    }

    private List<String> scheduledChangesMade(String setting) {
        try (Registry registry = Registry.open(url())) {
            return registry.admin().history(setting, 100).stream()
                    .filter(change -> change.comment().startsWith("Scheduled in"))
                    .sorted(Comparator.comparing(Change::revision))
                    .map(change -> change.toString().replaceFirst(".*} ", ""))
                    .toList();
        }
    }
}
