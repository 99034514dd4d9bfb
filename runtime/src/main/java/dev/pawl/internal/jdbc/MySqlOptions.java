package dev.pawl.internal.jdbc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The options of a {@code jdbc:mysql:} URL, for MariaDB's driver. That driver ignores the names that it does not know,
 * so each one that bears on security is given the meaning that it has for MySQL's driver, or is refused.
 */
final class MySqlOptions {
    private static final int ACCESS_DENIED = 1045;

    private static final Map<String, String> RENAMED = Map.ofEntries(
            Map.entry("password1", "password"),
            Map.entry("trustcertificatekeystoreurl", "trustStore"),
            Map.entry("trustcertificatekeystoretype", "trustStoreType"),
            Map.entry("trustcertificatekeystorepassword", "trustStorePassword"),
            Map.entry("clientcertificatekeystoreurl", "keyStore"),
            Map.entry("clientcertificatekeystoretype", "keyStoreType"),
            Map.entry("clientcertificatekeystorepassword", "keyStorePassword"),
            Map.entry("tlsversions", "enabledSslProtocolSuites"),
            Map.entry("enabledtlsprotocols", "enabledSslProtocolSuites"),
            Map.entry("tlsciphersuites", "enabledSslCipherSuites"));

    /** Security options of MySQL's driver that MariaDB's driver has no counterpart for. */
    private static final Pattern FOREIGN = Pattern.compile(
            "(?i)password[23]|(?:disabled|default)?authentication\\w+|ldapServerHostname|ociConfig\\w+|idTokenFile|paranoid"
                    + "|fipsCompliantJsse|(?:\\w+Factory|keyStore|sslContext)Provider|socksProxy\\w+|dnsSrv|propertiesTransform");

    private static final Pattern HOST_OPTION =
            Pattern.compile("(?i)[(,]\\s*+(?!(?:host|port|type|address)\\s*=)([\\w%]+)\\s*=");

    private final Map<String, String> options = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** MariaDB's driver takes a password as it is written, and release 1.1 left it so. */
    private @Nullable String passwordAsWritten;

    private final boolean mayGoPlain;

    MySqlOptions(String hosts, String query, Map<String, String> credentials, Properties defaults) {
        Matcher hostOption = HOST_OPTION.matcher(hosts);
        if (hostOption.find()) {
            throw refusal(hostOption.group(1) + " for one host", "Write it after the question mark");
        }
        defaults.forEach((key, value) -> options.put(key.toString(), value.toString()));
        for (String parameter : query.split("&", -1)) {
            String[] parts = parameter.split("=", 2);
            put(parts[0], parts.length == 1 ? "" : parts[1]);
        }
        credentials.forEach(this::put);
        String mode = sslMode();
        mayGoPlain = mode.equalsIgnoreCase("PREFERRED");
        options.put("sslMode", mayGoPlain ? "trust" : mode);
        options.remove("useSSL");
        // MySQL's driver sends the server no file unless it is told to, and Pawl has none to send.
        options.put("allowLocalInfile", "false");
        if (!hasOwnTrust() && isOn("fallbackToSystemTrustStore", true)) {
            // With no store named, MariaDB's driver goes on to log in at a server whose certificate it does not trust.
            Path security = Path.of(System.getProperty("java.home"), "lib", "security");
            Path store = security.resolve(Files.exists(security.resolve("jssecacerts")) ? "jssecacerts" : "cacerts");
            for (String key : List.of("trustStore", "trustStoreType", "trustStorePassword")) {
                options.put(
                        key,
                        System.getProperty("javax.net.ssl." + key, key.equals("trustStore") ? store.toString() : ""));
            }
        }
    }

    private void put(String writtenKey, String written) {
        String key = requireNonNullElse(decoded(writtenKey.strip()), writtenKey);
        String value = requireNonNullElse(decoded(written.strip()), written);
        if (FOREIGN.matcher(key).matches() && !value.matches("(?i)false|no|")) {
            throw refusal(key, "Remove it");
        } else if (!key.isEmpty()) {
            String name = RENAMED.getOrDefault(key.toLowerCase(Locale.ROOT), key);
            options.put(name, value);
            if (name.equalsIgnoreCase("password")) {
                passwordAsWritten = value.equals(written) ? null : written;
            }
        }
    }

    private static PawlException refusal(String option, String fix) {
        return new PawlException("The URL has the option " + option + ", which MariaDB's driver would ignore. " + fix
                + ", or put com.mysql:mysql-connector-j on the class path.");
    }

    /** The three older options count only if there is no sslMode. */
    private String sslMode() {
        String mode = options.get("sslMode");
        if (mode != null) {
            return mode;
        } else if (!isOn("useSSL", true)) {
            return "DISABLED";
        } else if (isOn("verifyServerCertificate", false)) {
            return "VERIFY_CA";
        } else if (options.containsKey("useSSL") && options.containsKey("serverSslCert")) {
            // That is an option of MariaDB's driver, which checks the certificate against it.
            return isOn("disableSslHostnameVerification", false) ? "VERIFY_CA" : "VERIFY_IDENTITY";
        }
        return isOn("requireSSL", false) ? "REQUIRED" : "PREFERRED";
    }

    private boolean hasOwnTrust() {
        return !options.getOrDefault("trustStore", "").isEmpty() || options.containsKey("serverSslCert");
    }

    private boolean isOn(String key, boolean fallback) {
        String value = options.getOrDefault(key, Boolean.toString(fallback));
        if (!value.matches("(?i)true|yes|1|false|no|0")) {
            throw new PawlException("The URL's option " + key + " is neither true nor false. Write one of the two.");
        }
        return value.matches("(?i)true|yes|1");
    }

    /** Null if the text has a malformed escape. */
    static @Nullable String decoded(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            return null;
        }
    }

    Connection connect(Drivers.Opener driver, String address) throws SQLException {
        Properties properties = new Properties();
        properties.putAll(options);
        boolean isPlain = false;
        String otherPassword = passwordAsWritten;
        while (true) {
            try {
                return driver.connect(address, properties);
            } catch (SQLException e) {
                if (mayGoPlain
                        && !isPlain
                        && String.valueOf(e.getMessage()).contains("ssl not enabled in the server")) {
                    isPlain = true;
                    replace(properties, "sslMode", "disable");
                } else if (otherPassword != null && e.getErrorCode() == ACCESS_DENIED) {
                    replace(properties, "password", otherPassword);
                    otherPassword = null;
                } else {
                    throw e;
                }
            }
        }
    }

    private static void replace(Properties properties, String key, String value) {
        properties.keySet().removeIf(spelt -> key.equalsIgnoreCase(spelt.toString()));
        properties.setProperty(key, value);
    }
}
