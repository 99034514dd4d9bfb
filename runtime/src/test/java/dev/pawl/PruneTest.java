package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.internal.jdbc.SqlOptions;
import dev.pawl.internal.jdbc.SqlStore;
import dev.pawl.internal.store.Store;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class PruneTest extends RegistryTestBase {
    private List<Long> revisions() {
        return admin.history(100).stream().map(Change::revision).distinct().toList();
    }

    @Test
    void aReaderThatWasBehindCatchesUpAndAnExportImports() {
        Registry behind = url == null
                ? registry
                : open(builder().pollInterval(Duration.ofDays(1)).notifications(false));
        LiveSetting<Integer> retries = behind.bind(RETRIES);
        admin.setRule(RETRIES, ACME, 5);
        admin.setClient("app", "2.0.0", "1.0.0", "1.0.0");
        admin.setRule(RETRIES, tenant("b"), 6);

        assertThat(admin.prune(Instant.EPOCH)).isEqualTo(0);
        assertThat(admin.prune(Instant.MAX)).isEqualTo(3);
        assertThat(revisions()).containsExactly(4L);
        assertThat(refusal(() -> admin.revert(2))).contains("The history has been pruned.");

        behind.refresh();
        assertThat(List.of(retries.get(ACME), retries.get(tenant("b"))))
                .containsExactly(5, 6)
                .inOrder();
        assertThat(behind.matrix().rows()).containsKey("app");

        admin.exportTo(folder.resolve("export.json"));
        url = database.newUrl(folder);
        Registry copy = open(builder());
        copy.admin().importFrom(folder.resolve("export.json"));
        assertThat(exportOf(copy)).isEqualTo(exportOf(registry));
    }

    @Test
    void aWriterWithASlowClockLeavesNoHole() throws IOException {
        try (Registry source = Registry.inMemory()) {
            IntStream.range(0, 4).forEach(value -> source.admin().setRule(RETRIES, ACME, value));
            admin.importFrom(Files.writeString(
                    folder.resolve("export.json"),
                    exportOf(source)
                            .replaceAll("(\"revision\":[13],\"time\":\")\\d{4}-\\d\\d-\\d\\d", "$12001-01-01")));
        }
        assertThat(admin.prune(Instant.parse("2002-01-01T00:00:00Z"))).isEqualTo(1);
        assertThat(revisions()).containsExactly(4L, 3L, 2L);
    }

    @Test
    void oneLargeRevisionGoesInStepsAndAnInterruptedPruneIsFinished() {
        if (url == null) {
            // In memory a revision is one entry, which goes at once.
            return;
        }
        Edit edit = admin.edit();
        IntStream.range(0, 250).forEach(i -> edit.setRule(RETRIES, tenant("t" + i), i));
        edit.commit();
        admin.setRule(RETRIES, ACME, 5);
        try (Store store = SqlStore.of(url, new SqlOptions(Duration.ofMinutes(1), Duration.ofMinutes(1), false))) {
            assertThat(store.<OptionalLong>write(tables -> tables.removeOldestRevisions(2, 100)))
                    .hasValue(1);
        }
        assertThat(Database.query(url, "SELECT COUNT(*) FROM pawl_change")).isEqualTo("152");
        assertThat(revisions()).containsExactly(2L);
        assertThat(refusal(() -> admin.revert(1))).contains("The history has been pruned.");
        assertThat(admin.prune(Instant.EPOCH)).isEqualTo(0);
        assertThat(Database.query(url, "SELECT COUNT(*) FROM pawl_change")).isEqualTo("1");
    }
}
