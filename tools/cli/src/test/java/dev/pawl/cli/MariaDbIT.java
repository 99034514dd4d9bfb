package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Registry;
import dev.pawl.testing.Database;
import dev.pawl.testing.MariaDb;
import dev.pawl.testing.SelfSigned;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on a MariaDB that offers TLS. */
class MariaDbIT extends CommandTestBase {
    /** The jar must work with only the drivers that are inside it. */
    @Override
    boolean runsTheJar() {
        return true;
    }

    @TempDir
    static Path keys;

    @AutoClose
    private static MariaDb server;

    @BeforeAll
    static void startServer() throws Exception {
        server = SelfSigned.mariaDb(keys);
    }

    @BeforeEach
    void useTheServer() {
        registry.close();
        url = server.newUrl();
        environment.put("PAWL_DB", url);
        registry = Registry.open(url);
        registry.admin().setRule(TRIES, ACME, 50);
    }

    private Run getWith(String options) throws Exception {
        environment.put("PAWL_DB", url.replaceFirst("^jdbc:\\w+(.*\\?).*", "jdbc:mysql$1") + options);
        return pawl("get shop.tries --when tenant=acme");
    }

    @Test
    void aCertificateIsVerifiedWhenTheUrlAsksForIt() throws Exception {
        String verify = "user=root&verifyServerCertificate=true";
        String trust = "&trustCertificateKeyStorePassword=p%40ssword&trustCertificateKeyStoreUrl=" + keys.toUri();
        assertThat(getWith(verify).exitCode()).isNotEqualTo(0);
        assertThat(getWith(verify + trust + "other").err()).containsMatch("(?i)certif|trust|signature");
        assertThat(getWith(verify + trust + "server").ok()).isEqualTo("50\n");
    }

    @Test
    void tlsIsUsedWithASelfSignedCertificateAndAnEncodedPassword() throws Exception {
        Database.execute(url, "CREATE USER careful IDENTIFIED BY 'p@ss' REQUIRE SSL");
        Database.execute(url, "GRANT SELECT ON *.* TO careful");
        assertThat(getWith("user=careful&password=p%40ss&useSSL=true").ok()).isEqualTo("50\n");
        assertThat(getWith("user=careful&password=p%40ss&useSSL=false").err()).contains("Access denied");
    }

    @Test
    void aPruneDeletesFewRowsAtATime() throws Exception {
        Edit edit = registry.admin().edit();
        IntStream.range(0, 12_000).forEach(i -> edit.setRule(TRIES, Context.of("tenant", "t" + i), i));
        edit.commit();
        registry.admin().setRule(TRIES, ACME, 5);
        // NOW stands still during a statement, so this counts the rows of each.
        Database.execute(url, """
                CREATE TRIGGER few BEFORE DELETE ON pawl_change FOR EACH ROW BEGIN
                  SET @deleted = IF(@began <=> NOW(6), @deleted + 1, 1), @began = NOW(6);
                  IF @deleted > 10000 THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'too many rows'; END IF;
                END""");
        pawl("prune --before 2999-01-01").ok();
        assertThat(Database.query(url, "SELECT COUNT(*) FROM pawl_change")).isEqualTo("1");
    }
}
