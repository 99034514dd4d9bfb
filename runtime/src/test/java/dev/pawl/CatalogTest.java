package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;
import static dev.pawl.testing.Waiting.await;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.StaleRevisionException;
import dev.pawl.matrix.ClientRow;
import dev.pawl.testing.Database;
import dev.pawl.testing.RegistryTestBase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(Database.class)
class CatalogTest extends RegistryTestBase {
    private static final Declaration<Integer> SECONDS =
            Declaration.of("shop.seconds", SettingType.INT32, 1).features("tenant");
    private static final Declaration<Integer> MILLIS = Declaration.of("shop.millis", SettingType.INT32, 1000)
            .features("tenant")
            .version("2.0")
            .history(SECONDS)
            .conversion("2.0", "times 1000")
            .description("How long Zoë waits");

    @Test
    void pagesOfRulesAddUpToAllOfThemInTheirOrder() {
        Edit edit = admin.edit()
                .setRule(RETRIES, Context.empty(), 1)
                .setRule(RETRIES, Context.of("environment", "tenant"), 2)
                .setRule(RETRIES, ACME.with("environment", "b"), 3);
        List.of("acme", "ACME", "b", "Zed", "_").forEach(name -> edit.setRule(RETRIES, tenant(name), 4));
        edit.setRule(SECONDS, ACME, 5).commit();
        List<Rule> paged = new ArrayList<>();
        for (int skip = 0; skip < 12; skip += 3) {
            Page<Rule> page = registry.catalog().rules(RETRIES.name(), Context.empty(), skip, 3);
            assertThat(page.total()).isEqualTo(8);
            paged.addAll(page.items());
        }
        assertThat(paged).isEqualTo(stored(RETRIES.name()).rules());
        assertThat(refusal(() -> registry.catalog().rules(ACME, -1, 3))).contains("Give numbers from 0 up");
    }

    @Test
    void aTenantsRulesAreFoundByItsExactName() {
        List<String> names = List.of("acme", "ACME", "acme ", "ac%", "x\",\"tenant\":\"acme", "größe😀", "");
        names.forEach(name -> admin.edit()
                .setRule(RETRIES, tenant(name).with("environment", "acme"), 1)
                .setRule(SECONDS, tenant(name), 2)
                .commit());
        for (String name : names) {
            Page<Rule> page = registry.catalog().rules(tenant(name), 0, 10);
            assertThat(page.total()).isEqualTo(2);
            assertThat(page.items().stream()
                            .map(rule ->
                                    rule.setting() + rule.conditions().toMap().get("tenant"))
                            .toList())
                    .containsExactly(RETRIES.name() + name, SECONDS.name() + name);
        }
        assertThat(registry.catalog().lookup(SECONDS.name(), ACME).orElseThrow().rules())
                .hasSize(1);
    }

    @Test
    void settingsAreFoundByNameAliasAndDescription() {
        registry.bind(MILLIS);
        admin.setRule(RETRIES, ACME, 1);
        await(
                "the description",
                () -> !registry.fleet().instances().isEmpty()
                        && !registry.catalog()
                                .descriptions(List.of(MILLIS.name()))
                                .isEmpty());
        for (String search : List.of("MIL-LIS", "seconds", "ZOË shop")) {
            assertThat(registry.catalog().settings(search, 0, 5).items().stream()
                            .map(found -> found.latest().name())
                            .toList())
                    .containsExactly("shop.millis");
        }
        assertThat(registry.catalog().settings("zoë checkout", 0, 5).total()).isEqualTo(0);
        Page<SettingSummary> first = registry.catalog().settings(" ", 0, 1);
        assertThat(first.total()).isEqualTo(2);
        assertThat(first.items().get(0).ruleCount()).isEqualTo(1);
    }

    @Test
    void theHistoryIsPagedAsAWholeBySettingAndByRevision() {
        admin.setRule(SECONDS, ACME, 1);
        long revision = admin.edit()
                .setRule(RETRIES, ACME, 1)
                .setRule(SECONDS, ACME, 2)
                .commit()
                .orElseThrow();
        Catalog catalog = registry.catalog();
        assertThat(catalog.revision()).isEqualTo(revision);
        assertThat(catalog.history(1, 2).items().toString())
                .isEqualTo(admin.history(3).subList(1, 3).toString());
        assertThat(List.of(
                        catalog.history(0, 1).total(),
                        catalog.history(SECONDS.name(), 0, 1).total(),
                        catalog.changesIn(revision - 1, 0, 1).total()))
                .containsExactly(5L, 3L, 2L)
                .inOrder();
    }

    @Test
    void aPreviewTellsWhatOldCodeWouldGetAndWritesNothing() {
        registry.declare(MILLIS);
        admin.setRule(MILLIS, ACME, 2000);
        Function<String, Optional<String>> inSeconds = value -> admin.edit()
                .setRule(MILLIS.name(), tenant(value.equals("7") ? "new" : "acme"), value)
                .preview()
                .get(0)
                .asSeenBy(SECONDS.version())
                .map(Rule::value);
        assertThat(inSeconds.apply("3000")).hasValue("3");
        assertThat(inSeconds.apply("3500")).hasValue("2");
        assertThat(inSeconds.apply("7")).isEmpty();
        assertThat(Stream.of("3000", "3500")
                        .map(value -> admin.edit()
                                .setRule(MILLIS.name(), ACME, value)
                                .preview()
                                .get(0)
                                .reaches(SECONDS.version()))
                        .toList())
                .containsExactly(true, false)
                .inOrder();
        assertThat(refusal(() -> inSeconds.apply("soon"))).contains("soon");
        assertThat(rulesOf(MILLIS.name())).containsExactly("{tenant=acme} = 2000");
    }

    @Test
    void aRevertOrAChangeToTheMatrixCanInsistOnWhatItsCallerSaw() {
        admin.setRule(RETRIES, ACME, 1);
        long seen = admin.edit().setRule(RETRIES, ACME, 2).commit().orElseThrow();
        admin.setRule(RETRIES, ACME, 3);
        assertThrows(StaleRevisionException.class, () -> admin.revertAndReport(seen, seen));
        assertThat(admin.revertAndReport(seen, seen + 1).revision().isPresent()).isTrue();
        ClientRow row = ClientRow.of("app", "3", "2", "1");
        admin.edit().ifClientIs("app", null).setClient(row).commit();
        assertThrows(
                StaleRevisionException.class,
                () -> admin.edit().ifClientIs("app", null).removeClient("app").commit());
        assertThat(admin.edit()
                        .ifClientIs("app", row)
                        .removeClient("app")
                        .commit()
                        .isPresent())
                .isTrue();
    }

    @Test
    void anAuthorIsFoundInAnyCaseAndAlphabet() {
        Declaration<Integer> size = Declaration.of("other.size", SettingType.INT32, 0);
        List<String> authors = List.of("Élise", "Elise", "ÉLISE", "Bob");
        authors.forEach(
                author -> registry.admin().by(author).setRule(size, Context.empty(), authors.indexOf(author) + 1));

        assertThat(registry.catalog().revisions(HistoryFilter.all().author("élise"), 10, 1).stream()
                        .map(changes -> changes.items().get(0).author())
                        .distinct()
                        .toList())
                .containsExactly("ÉLISE", "Élise")
                .inOrder();
        assertThat(registry.catalog().revisions(HistoryFilter.all().author("nobody"), 10, 1))
                .isEmpty();
    }
}
