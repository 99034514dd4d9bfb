package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.cli.CommandTestBase.Run;
import dev.pawl.internal.json.Json;
import java.io.IOException;
import java.io.RandomAccessFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command {@code config check}. */
class ConfigCheckTest extends ConfigTestBase {
    @Test
    void itListsEachFindingByLine() throws IOException {
        write("application.yml", """
                server:
                  port: 8080
                shop:
                  timeout-seconds: 45
                  pause: 90
                  mode: slow
                  min: 20
                  legacy: 1
                  max-retrys: 2
                  pool-size: 8
                  motto: [a]
                  budget: 3
                  web:
                    port: ${PORT}
                """);
        Run run = config("check application.yml");
        assertThat(run.out()).isEqualTo("""
                application.yml:4: warning: shop.timeout-seconds is a former key of shop.timeoutMillis. Write timeout-millis: 45000
                application.yml:5: warning: shop.pause has its value in an old form. Write pause: 90s
                application.yml:6: error: shop.mode: shop.mode takes values of type Enum["FAST","VERY_SAFE"]. "slow" is not one of ["FAST","VERY_SAFE"].
                application.yml:7: error: shop.min must be at most shop.max, but shop.min is 20 (shop.min) and shop.max is 10. Change one of them.
                application.yml:8: warning: shop.legacy is retired, and is no longer read. Remove it once you will no longer roll back.
                application.yml:9: warning: shop.max-retrys is no setting. Did you mean shop.maxRetries?
                application.yml:10: warning: shop.pool-size is a former key of shop.pool.size. Write size: 8 under shop.pool
                application.yml:11: error: shop.motto takes values of type str, and has a list beneath it here. Write a value of that type.
                application.yml:12: warning: shop.budget is a former key of shop.budgetCents. Its value must go through an @Upgrade method. Add --classpath, with the application's classes.
                application.yml:14: note: shop.web.port gets its value when the application starts, so that is not checked.
                Read 7 settings in 1 file, with 3 errors and 6 warnings.
                """);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(config("check application.yml --classpath").out()).contains("Write budget-cents: 300");
    }

    @Test
    void aWarningFailsOnlyAStrictCheck() throws IOException {
        write("a.properties", "shop.maxTries=4\nother.path=C:\\data\n");
        Json finding = config("check a.properties --json")
                .json()
                .get("findings")
                .asArray()
                .get(0);
        assertThat(finding.toString())
                .isEqualTo(
                        "{\"file\":\"a.properties\",\"line\":1,\"level\":\"WARNING\",\"kind\":\"FORMER_KEY\",\"setting\":\"shop.maxRetries\","
                                + "\"message\":\"shop.maxTries is a former key of shop.maxRetries. Write shop.maxRetries=4\"}");
        assertThat(config("check a.properties --strict").exitCode()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.properties | shop.max=0                                  | 1 | a.properties:1: error: shop.max: shop.max takes
            a.properties | shop.max=5~shop.max=6                       | 1 | a.properties:2: error: shop.max appears twice
            a.properties | shop.maxTries=5~shop.max-retries=6          | 1 | It contradicts shop.max-retries
            a.properties | shop.timeoutSeconds=soon                    | 1 | a.properties:1: error: shop.timeoutSeconds
            a.properties | shop.motto=C:\\data                          | 0 | Java would drop a backslash
            a.properties | shop.max=${MAX:500}                         | 0 | if its placeholder takes the fallback
            a.properties | shop.min=20~shop.max=${MAX:5}               | 0 | 0 errors and 0 warnings
            a.properties | shop.dbAddress=a:1~shop.dbHost=a            | 0 | shop.dbHost is retired
            a.env        | A=1~export SHOP_MAX="0" # none              | 1 | a.env:2: error: SHOP_MAX: shop.max takes
            a.env        | SHOP_MAX_RETRYS=1~SHOP_MAX=5                | 0 | Did you mean SHOP_MAX_RETRIES?
            a.env        | SHOP_LEGACY=1~SHOP_MAX=$OTHER               | 0 | SHOP_LEGACY is retired
            a.env        | A=1~B="open~C=2                             | 1 | a.env:2: error: This is not NAME=value
            a.json       | {"shop": {~"max": "many"}}                  | 1 | a.json:2: error: shop.max
            a.json       | {"shop": {~"max" 1}}                        | 1 | a.json:2: error: The JSON is not valid
            a.json       | {"shop": {"idle": null, "web": {}}}         | 0 | 0 errors and 0 warnings
            a.yml        | shop:~  max: 010                            | 1 | could be octal
            a.yml        | shop:~  max: 1_0~  web:                     | 0 | 0 errors and 0 warnings
            a.yml        | shop:~  max: 1~ min: 1                      | 1 | a.yml:3: error: This is not YAML
            a.yml        | shop:~  max:                                | 1 | The key has no value. Give it one
            a.yml        | shop: {max: 1, pears: [a, b]}               | 0 | shop.pears is no setting. Did you mean shop.peers?
            a.yml        | shop: {max: 1, pears: [a, b]}               | 0 | 0 errors and 1 warning
            a.yml        | shop.pairs: >- # ours~  a                   | 0 | shop.pairs is a former key
            a.yml        | shop.peerList: >- # ours~  a                | 0 | Write the key shop.peers
            a.yml        | shop.primary.port: ${P:1}~---~shop.primary.hostName: a | 0 | 0 errors and 0 warnings
            a.yml        | max: 5                                      | 0 | add --group shop
            a.yml        | server.port: 5                              | 0 | It has no setting of shop.
            """)
    void eachFormatHasItsFindings(String name, String text, int exitCode, String words) throws IOException {
        write(name, text.replace('~', '\n'));
        Run run = config("check " + name);
        assertThat(run.out()).contains(words);
        assertThat(run.exitCode()).isEqualTo(exitCode);
    }

    @Test
    void aProfileIsJudgedOnTopOfWhatIsAlwaysLoaded() throws IOException {
        write("application.yml", """
                shop.min: 20
                ---
                shop.max: 50
                ---
                spring.config.activate.on-profile: small
                shop.max: 15
                ---
                spring.config.activate.on-profile: busy
                shop.min: 40
                """);
        write("application-prod.properties", "shop.min=45");
        write("customer.yml", "shop.min: 45");
        assertThat(config("check application-prod.properties application.yml customer.yml")
                        .out())
                .matches("""
                        application.yml:6: error: .* is 20 and shop.max is 15 .*
                        customer.yml:1: error: .* and shop.max is 10.*
                        .*2 errors.*
                        """);
    }

    @Test
    void theFileOfAProfileContinuesThatProfilesDocument() throws IOException {
        write("application.yml", "spring.config.activate.on-profile: prod\nshop.min: 20\n");
        write("application-prod.yml", "shop.max: 30");
        config("check application.yml application-prod.yml").ok();
        write("application-prod.yml", "shop.max: 15");
        assertThat(config("check application.yml application-prod.yml").out()).contains("and shop.max is 15");
    }

    @Test
    void theTopLevelCanBeOneGroup() throws IOException {
        write("shop.yml", "max_tries: 4\nhttp:\n  port: x\n");
        assertThat(config("check shop.yml --group shop").out())
                .containsMatch("(?s)Write max_retries: 4.*shop.yml:3: error: http.port");
        assertThat(config("check shop.yml --group shp").failed(1)).contains("The groups are shop.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a.properties", "a.yml", "a.json", "a.env"})
    void aFilePastTheLimitIsRefused(String name) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
            file.setLength((16 << 20) + 1);
        }
        assertThat(config("check " + name).failed(1)).contains("limit of 16 MiB");
    }

    @Test
    void aFileOfAnotherFormatOrNoneIsRefused() throws IOException {
        write("a.conf", "shop.max=0");
        assertThat(config("check a.conf").failed(1)).contains("Add --format");
        assertThat(config("check a.conf --format properties").out()).contains("a.conf:1: error");
        assertThat(config("check b.yml").failed(1)).contains("b.yml: it does not exist");
    }
}
