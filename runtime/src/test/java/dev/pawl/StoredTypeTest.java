package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.version.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Types that say more than format 1 can, on their way through an export that another writer may have changed. */
class StoredTypeTest {
    private static final Declaration<ByteSize> LIMIT =
            Declaration.ofText("shop.limit", SettingType.SIZE, "1MB").metadata("owner", "web");

    @TempDir
    Path folder;

    @AutoClose
    private final Registry copy = Registry.inMemory();

    private static String export() {
        try (Registry registry = Registry.inMemory()) {
            registry.admin().setRule(LIMIT, Context.empty(), ByteSize.ofMegabytes(2));
            StringWriter text = new StringWriter();
            registry.admin().exportTo(text);
            return text.toString();
        }
    }

    private StoredSetting imported(String export) throws IOException {
        copy.admin().importFrom(Files.writeString(folder.resolve("export.json"), export));
        return copy.lookup("shop.limit").orElseThrow();
    }

    @Test
    void isStoredAsItsNearestTypeAndComesBackWhole() throws IOException {
        assertThat(export())
                .contains(
                        "\"type\":\"str\",\"default\":\"1MB\",\"metadata\":{\"owner\":\"web\",\"pawl:type\":\"size\"}");
        StoredSetting stored = imported(export());
        assertThat(stored.type().toString()).isEqualTo("size");
        assertThat(stored.metadata()).containsExactly("owner", "web");
        assertThat(copy.plan(LIMIT).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    void aValueThatOnlyTheNearestTypeAcceptsIsKeptAndSkipped() throws IOException {
        assertThat(imported(export().replace("2MB", "plenty"))
                        .rules()
                        .get(0)
                        .fault()
                        .orElseThrow())
                .contains("not a valid size");
        assertThat(copy.bind(LIMIT).get()).isEqualTo(ByteSize.ofMegabytes(1));
    }

    @Test
    void aRefinementThatAnotherWriterLeftBehindNoLongerCounts() throws IOException {
        assertThat(imported(export().replace("\"type\":\"str\"", "\"type\":\"path\""))
                        .type()
                        .toString())
                .isEqualTo("path");
    }

    @Test
    void whatALaterReleaseAddsIsKeptOrPassedOver() throws IOException {
        String later = export().replace("\"size\"", "\"colour\"")
                .replace("\"owner\"", "\"pawl:later\"")
                .replace("\"versions\":", "\"+hint\":1,\"versions\":")
                .replace("\"groups\":", "\"+hints\": [1],\n\"groups\":");
        assertThat(imported(later).type().toString()).isEqualTo("str");
        copy.admin().changeMetadata("shop.limit", Map.of("a", "b"), "1.1");
        StringWriter text = new StringWriter();
        copy.admin().exportTo(text);
        assertThat(text.toString()).contains("{\"a\":\"b\",\"pawl:later\":\"web\",\"pawl:type\":\"colour\"}");
    }

    @Test
    void usersCannotWritePawlsOwnMetadata() {
        copy.declare(LIMIT);
        assertThat(refusal(() -> LIMIT.metadata("pawl:type", "str"))).contains("reserved");
        assertThat(refusal(() -> copy.admin().changeMetadata("shop.limit", Map.of("pawl:type", "str"), "1.1")))
                .contains("reserved");
    }
}
