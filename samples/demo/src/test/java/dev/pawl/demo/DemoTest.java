package dev.pawl.demo;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
    @Test
    void tellsTheWholeStoryOnOneScreen(@TempDir Path folder) throws Exception {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        Demo.tell(folder, new PrintStream(screen, true, UTF_8));
        String story = screen.toString(UTF_8);
        assertThat(story).contains("CheckoutConfig.java:6: error: [pawl:removed] checkout.maxTries");
        assertThat(story)
                .containsMatch("lookup\\(checkout.maxTries\\): +checkout.maxRetries 1.1 \\[\\{tenant=acme\\} = 5]");
        assertThat(story).contains("@Setting(version = \"1.1\", aliases = \"maxTries\") int maxRetries");
        assertThat(story).contains("@Conversion(to = \"2.0\", unit = \"s\") Duration timeout");
        assertThat(story).contains("timeout(acme) = PT1M30S");
        assertThat(story).contains("timeout(acme) = PT2M");
        assertThat(story).contains("still running: timeout(acme) = 120, maxTries(acme) = 5");
        assertThat(story.lines().count()).isAtMost(30);
    }
}
