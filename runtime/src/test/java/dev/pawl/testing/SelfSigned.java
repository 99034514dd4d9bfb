package dev.pawl.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.List;

/** Makes the key stores {@code server} and {@code other} in a folder, both with the password {@code p@ssword}. */
public final class SelfSigned {
    private SelfSigned() {}

    /** Starts a server with the certificate of the key store {@code server}, which is not for its host. */
    public static MariaDb mariaDb(Path folder) throws Exception {
        for (String name : List.of("server", "other")) {
            Programs.run((Path.of(System.getProperty("java.home"), "bin", "keytool")
                            + "|-genkeypair|-alias|a|-keyalg|RSA|-dname|CN=elsewhere|-storepass|p@ssword|-keystore|"
                            + folder.resolve(name))
                    .split("\\|", -1));
        }
        char[] password = "p@ssword".toCharArray();
        KeyStore keys = KeyStore.getInstance(folder.resolve("server").toFile(), password);
        return new MariaDb(
                Files.createDirectory(folder.resolve("data")),
                "--ssl-key="
                        + pem(folder, "PRIVATE KEY", keys.getKey("a", password).getEncoded()),
                "--ssl-cert="
                        + pem(folder, "CERTIFICATE", keys.getCertificate("a").getEncoded()));
    }

    private static Path pem(Path folder, String kind, byte[] content) throws IOException {
        return Files.writeString(
                folder.resolve(kind),
                "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(content)));
    }
}
