package dev.pawl.internal.jdbc;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static dev.pawl.testing.Refusals.refusal;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.Registry;
import dev.pawl.error.PawlException;
import dev.pawl.testing.Database;
import dev.pawl.testing.MariaDb;
import dev.pawl.testing.SelfSigned;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A URL for MySQL's driver means the same through MariaDB's, and no form of it shows its password. */
class MySqlUrlTest {
    @TempDir
    static Path folder;

    private static MariaDb encrypting;

    @BeforeAll
    static void startServerWithSelfSignedCertificate() throws Exception {
        encrypting = SelfSigned.mariaDb(folder);
    }

    @AfterAll
    static void stopServer() {
        if (encrypting != null) {
            encrypting.close();
        }
    }

    private static Connection throughMariaDb(MariaDb server, String query) throws SQLException {
        return new MySqlOptions("", query, Map.of(), new Properties())
                .connect(new org.mariadb.jdbc.Driver()::connect, "jdbc:mariadb://127.0.0.1:" + server.port() + "/");
    }

    private static String outcome(Callable<Connection> connector) throws Exception {
        try (Connection connection = connector.call();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery("SHOW STATUS LIKE 'Ssl_version'")) {
            return row.next() && !row.getString(2).isEmpty() ? row.getString(2) : "plain";
        } catch (SQLException e) {
            return "refused";
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'', TLSv1.3",
        "useSSL=true, TLSv1.3",
        "useSSL=false&verifyServerCertificate=true, plain",
        "requireSSL=yes, TLSv1.3",
        "verifyServerCertificate=true, refused",
        "useSSL=true&verifyServerCertificate=TRUE, refused",
        "verifyServerCertificate=true&TRUST server, TLSv1.3",
        "verifyServerCertificate=true&TRUST other, refused",
        "sslMode=DISABLED&requireSSL=true, plain",
        "sslMode=preferred&verifyServerCertificate=true, TLSv1.3",
        "sslMode=REQUIRED&useSSL=false, TLSv1.3",
        "sslMode=REQUIRED&sslMode=VERIFY%5FCA, refused",
        "sslMode=VERIFY_CA&useSSL=true&TRUST server, TLSv1.3",
        "sslMode=VERIFY_CA&fallbackToSystemTrustStore=false, refused",
        "sslMode=VERIFY_IDENTITY&TRUST server, refused",
        "tlsVersions=TLSv1.2, TLSv1.2",
        "enabledTLSProtocols=TLSv1.2, TLSv1.2",
        "tlsVersions=TLSv1.2&tlsCiphersuites=TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256, refused",
    })
    void eachOptionDoesWhatItDoesInOraclesDriver(String options, String withEncryption) throws Exception {
        String query = "user=root&"
                + options.replace(
                        "TRUST ",
                        "trustCertificateKeyStorePassword=p%40ssword&trustCertificateKeyStoreUrl=" + folder.toUri());
        assertThat(outcome(() -> throughMariaDb(encrypting, query))).isEqualTo(withEncryption);
        for (MariaDb server : List.of(encrypting, MariaDb.shared())) {
            assertThat(outcome(() -> throughMariaDb(server, query)))
                    .isEqualTo(outcome(() ->
                            DriverManager.getConnection("jdbc:mysql://127.0.0.1:" + server.port() + "/?" + query)));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "password2=x",
                "disabledAuthenticationPlugins=x",
                "fipsCompliantJsse=true",
                "socksProxyHost=x",
                "sslContextProvider=x"
            })
    void anOptionWithNoCounterpartIsRefused(String option) {
        assertThat(refusal(() -> throughMariaDb(encrypting, option)))
                .contains("has the option " + option.replaceFirst("=.*", ""));
        assertThat(refusal(
                        () -> new MySqlOptions("address=(host=a)(sslMode=VERIFY_CA)", "", Map.of(), new Properties())))
                .contains("sslMode for one host");
    }

    @ParameterizedTest
    @CsvSource({"p@ss, p%40ss", "a b, a+b", "a+b, a+b", "50%off, 50%off"})
    void aPasswordIsDecodedAndOneThatWorkedAsWrittenStillDoes(String password, String written) throws Exception {
        String user = "u" + Integer.toHexString(password.hashCode());
        Database.execute(encrypting.newUrl(), "CREATE USER " + user + " IDENTIFIED BY '" + password + "'");
        assertThat(outcome(() -> throughMariaDb(encrypting, "user=" + user + "&password=" + written)))
                .isEqualTo("TLSv1.3");
        assertThat(outcome(() -> throughMariaDb(encrypting, "user=" + user + "&password=x" + written)))
                .isEqualTo("refused");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "//root:hunter2@HOST/db",
                "//root:hun ter2@HOST/db",
                "//root:hun?ter2@HOST/db",
                "//root:hun/ter2@HOST/db",
                "//root:12/hunter2@HOST/db",
                "//root:12?hunter2@HOST/db",
                "//root:hun@ter2@HOST/db",
                "//root:hun%zzter2@HOST/db",
                "//root:hunter2@HOST,root:hunter2@HOST/db",
                "//root:hunter2@[HOST,HOST]/db",
                "//root:hunter2",
                "loadbalance://root:hunter2@HOST/db",
                "//address=(host=127.0.0.1)(port=PORT)(password=hunter2)/db",
                "//(host=127.0.0.1,port=PORT,password1=hunter2)/db",
                "//HOST/db;password=hunter2",
                "//HOST;password=hunter2",
                "//HOST/db?password1=hunter2&connectTimeout=x"
            })
    void noFormOfUrlShowsItsPassword(String form) {
        for (String scheme : List.of("jdbc:mysql:", "jdbc:mariadb:")) {
            String url = scheme + form.replace("HOST", "127.0.0.1:PORT").replace("PORT", "" + encrypting.port());
            StringWriter trace = new StringWriter();
            assertThrows(PawlException.class, () -> Registry.open(url)).printStackTrace(new PrintWriter(trace));
            assertWithMessage(url).that(trace.toString()).doesNotContainMatch("hun|ter2");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdbc:mysql", "jdbc:mariadb"})
    void aUserMayStandBeforeTheHost(String scheme) {
        String url = encrypting.newUrl().replaceFirst("^jdbc:\\w+://(.*)\\?.*", scheme + "://root:@$1");
        try (Registry registry = Registry.open(url)) {
            assertThat(registry.settings()).isEmpty();
        }
    }
}
