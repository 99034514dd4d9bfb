package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static dev.pawl.testing.Refusals.refusal;

import dev.pawl.version.Outcome;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComputedAndSecretTest {
    private static final Context ACME = Context.of("tenant", "acme");
    private static final Declaration<String> PLAIN = Declaration.of("mail.password", SettingType.STR, "none");
    private static final Declaration<String> SECRET =
            Declaration.secret("mail.password", SettingType.STR, () -> "hunter2");

    @AutoClose
    private final Registry registry = Registry.inMemory();

    private static Declaration<Integer> threads(int here) {
        return Declaration.computed("mail.threads", SettingType.INT32, () -> here)
                .features("tenant");
    }

    private String export() {
        StringWriter text = new StringWriter();
        registry.admin().exportTo(text);
        return text.toString();
    }

    @Test
    void eachInstanceHasItsOwnComputedDefaultAndRulesWin() {
        LiveSetting<Integer> small = registry.bind(threads(2));
        LiveSetting<Integer> large = registry.bind(threads(64));
        registry.admin().setRule("mail.threads", ACME, "8");

        assertThat(List.of(small.get(), large.get(), small.get(ACME), large.get(ACME)))
                .containsExactly(2, 64, 8, 8)
                .inOrder();
        assertThat(export()).contains("\"type\":\"Optional<int32>\",\"default\":null");
        assertThat(refusal(() -> registry.admin().setRule("mail.threads", ACME, "null")))
                .contains("type int32");
    }

    @Test
    void aSettingThatTurnsComputedKeepsItsStoredDefaultForOldReaders() {
        Declaration<Integer> first =
                Declaration.of("mail.threads", SettingType.INT32, 4).features("tenant");
        LiveSetting<Integer> oldest = registry.bind(first);
        registry.declare(Declaration.of("mail.threads", SettingType.INT32, 6)
                .features("tenant")
                .version("1.1"));

        assertThat(registry.plan(threads(2).version("1.1")).message()).contains("computed: false -> true (minor)");
        assertThat(registry.bind(threads(2).version("1.2").history(first)).get())
                .isEqualTo(2);
        assertThat(oldest.get()).isEqualTo(6);
        assertThat(registry.plan(threads(3).version("1.2")).outcome()).isEqualTo(Outcome.UP_TO_DATE);
    }

    @Test
    void aStoredDefaultThatOldReadersWouldLoseIsInTheWay() {
        registry.declare(Declaration.of("a", SettingType.optionalOf(SettingType.INT32), Optional.of(0)));
        Reconciliation result = registry.plan(Declaration.computed("a", SettingType.INT32.between(1, 9), () -> 1)
                .version("1.1"));
        assertThat(result.toString()).containsMatch("(?s)REJECTED.*stays stored for old readers");
    }

    @Test
    void aDefaultThatIsNullOrThrowsFailsTheBind() {
        assertThat(refusal(() -> registry.bind(Declaration.computed("a", SettingType.STR, () -> null))))
                .contains("@Nullable");
        assertThat(refusal(() -> registry.bind(Declaration.secret("a", SettingType.STR))))
                .contains("Give its value locally");
        assertThat(refusal(() ->
                        registry.bind(Declaration.secret("a", SettingType.INT32, () -> Integer.valueOf("hunter2")))))
                .doesNotContain("hunter2");
        assertThat(registry.settings()).isEmpty();
    }

    @Test
    void aSecretIsReadButNeverShownOrStored() {
        LiveSetting<String> live = registry.bind(SECRET);
        assertThat(live.get()).isEqualTo("hunter2");
        assertThat(live.explain(ACME).toString()).isEqualTo("(secret), from the default");
        String refusals = refusal(() -> registry.admin().setRule("mail.password", Context.empty(), "hunter2"))
                + refusal(() -> registry.admin().setRule(SECRET, Context.empty(), "hunter2"))
                + refusal(() -> live.explain(ACME).value());
        assertThat(refusals).contains("is a secret, so the registry takes no value");
        assertThat(refusals + live + SECRET + export()).doesNotContain("hunter2");
    }

    @Test
    void aBadLocalValueOfASecretIsNotQuoted() {
        try (Registry local = Registry.builder()
                .inMemory()
                .overridesFromEnvironment(Map.of("PIN", "hunter2"))
                .open()) {
            String message = refusal(() -> local.bind(Declaration.secret("pin", SettingType.INT32)));
            assertThat(message).contains("the environment variable PIN: pin takes values of type int32");
            assertThat(message).doesNotContain("hunter2");
        }
    }

    @Test
    void turningSecretIsRejectedWhileThereAreRulesAndCannotBeUndoneByARevert() {
        registry.admin().setRule(PLAIN, Context.empty(), "swordfish");
        String message = refusal(() -> registry.bind(SECRET.version("1.1")));
        assertThat(message).containsMatch("(?s)REJECTED.*The history keeps their values");
        assertThat(message).doesNotContain("swordfish");

        long removal = registry.admin()
                .edit()
                .removeRule("mail.password", Context.empty())
                .commit()
                .orElseThrow();
        assertThat(registry.bind(SECRET.version("1.1")).get()).isEqualTo("hunter2");
        assertThat(registry.bind(PLAIN).get()).isEqualTo("none");
        assertThat(refusal(() -> registry.admin().revert(removal))).contains("is a secret");
    }

    @Test
    void aRuleThatAnotherWriterStoredForASecretIsIgnored(@TempDir Path folder) throws IOException {
        registry.admin().setRule(PLAIN.metadata("x", "true"), Context.empty(), "swordfish");
        Path file = Files.writeString(folder.resolve("export.json"), export().replace("\"x\"", "\"pawl:secret\""));
        try (Registry other = Registry.builder()
                .url("jdbc:sqlite:" + folder.resolve("db"))
                .cacheFile(folder.resolve("cache"))
                .open()) {
            other.admin().importFrom(file);
            assertThat(other.bind(SECRET).get()).isEqualTo("hunter2");
            assertThat(other.lookup("mail.password").orElseThrow().rules().toString())
                    .isEqualTo("[{} = (secret)]");
        }
        assertThat(Files.readString(folder.resolve("cache"))).doesNotContain("swordfish");
    }
}
