package dev.pawl.buildtests;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, on a class that others wrote: Spring Boot's own {@code ServerProperties}, from its sources jar. */
class ServerPropertiesIT {
    private static final String PACKAGE = "org.springframework.boot.autoconfigure.web";

    /** Each field, but for those whose classes come from another jar and have no settings. */
    private static final String FIELD =
            "(?m)(?<!@NestedConfigurationProperty\n)^(\\t+)(private (?!static|final MimeMappings)[^(\n=]+[=;])";

    private static final String PROPERTIES = """
            # Web
            server.port = 8443
            server.address=10.0.0.7
            server.forward-headers-strategy=native
            server.max-http-request-header-size=16KB
            server.servlet.context-path=/shop/
            server.servlet.context-parameters.defaultHtmlEscape=true
            server.tomcat.threads.min-spare=25
            server.tomcat.uri-encoding=utf-8
            server.tomcat.relaxed-query-chars=|,{,}
            server.tomcat.additional-tld-skip-patterns[0]=*.jar
            server.tomcat.accesslog.pattern=%h %t "%r" %s
            server.tomcat.remoteip.internal-proxies=10\\\\.\\\\d+
            spring.application.name=shop
            """;

    private final Release pawl = Release.current();

    @TempDir
    Path folder;

    @Test
    void isRecordedBoundFilledFromAFileAndKeepsEveryValueThroughARename() throws Exception {
        Path database = folder.resolve("settings.db");
        String source = annotated();
        compile(source, "first").orFail();
        try (Instance old = new Instance(pawl, folder.resolve("first"), database)) {
            assertThat(old.read("port")).isEqualTo("Optional.empty");
            Path file = Files.writeString(folder.resolve("application.properties"), PROPERTIES);
            assertThat(pawl.pawl(database, "rule", "import", file.toString(), "--skip-unknown")
                            .orFail())
                    .containsMatch("(?s)Ignored 1 key.*imported 12 rules");
            List<String> tomcat = List.of(
                    "threads.minSpare",
                    "uriEncoding",
                    "relaxedQueryChars",
                    "additionalTldSkipPatterns",
                    "accesslog.pattern",
                    "remoteip.internalProxies");
            List<String> values = List.of("25", "UTF-8", "[|, {, }]", "[*.jar]", "%h %t \"%r\" %s", "10\\.\\d+");
            assertThat(readAll(old, "tomcat.", tomcat)).isEqualTo(values);
            assertThat(readAll(
                            old,
                            "",
                            List.of(
                                    "port",
                                    "address",
                                    "forwardHeadersStrategy",
                                    "maxHttpRequestHeaderSize",
                                    "servlet.contextParameters")))
                    .containsExactly(
                            "Optional[8443]",
                            "Optional[/10.0.0.7]",
                            "Optional[NATIVE]",
                            "16384B",
                            "{defaultHtmlEscape=true}")
                    .inOrder();

            String renamed =
                    source.replace("Tomcat tomcat =", "Tomcat container =").replace("this.tomcat;", "this.container;");
            Release.Result refused = compile(renamed, "refused");
            assertThat(refused.output())
                    .containsMatch(
                            "(?s)\\[pawl:removed] The section server.tomcat .*version = \"1.1\", aliases = \"tomcat\".*\n1 error");
            compile(
                            renamed.replace(
                                    "@Setting private final Tomcat",
                                    "@Setting(version = \"1.1\", aliases = \"tomcat\") private final Tomcat"),
                            "second")
                    .orFail();
            try (Instance next = new Instance(pawl, folder.resolve("second"), database)) {
                assertThat(readAll(next, "container.", tomcat)).isEqualTo(values);
                assertThat(readAll(old, "tomcat.", tomcat)).isEqualTo(values);
            }
        }
    }

    private static List<String> readAll(Instance instance, String prefix, List<String> names) throws IOException {
        List<String> values = new ArrayList<>();
        for (String name : names) {
            values.add(instance.read(prefix + name));
        }
        return values;
    }

    private static String annotated() throws IOException {
        try (InputStream source = ServerPropertiesIT.class.getResourceAsStream(
                "/" + PACKAGE.replace('.', '/') + "/ServerProperties.java")) {
            return new String(source.readAllBytes(), UTF_8)
                    .replaceFirst("\nimport ", "\nimport dev.pawl.annotation.*;$0")
                    .replace(
                            "public class ServerProperties",
                            "@Settings(name = \"server\", keepNulls = true) public class ServerProperties")
                    .replaceAll(FIELD, "$1@Setting $2");
        }
    }

    private Release.Result compile(String source, String build) throws Exception {
        Path sources = folder.resolve("src");
        Checkout.write(sources.resolve("ServerProperties.java"), source);
        Checkout.write(
                sources.resolve("Main.java"), Instance.MAIN.replace("LiveShop", PACKAGE + ".LiveServerProperties"));
        return pawl.compile(sources, folder.resolve(build), "record", "-nowarn", "-J-Duser.language=en");
    }
}
