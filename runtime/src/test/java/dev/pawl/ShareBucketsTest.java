package dev.pawl;

import static com.google.common.truth.Truth.assertThat;
import static com.google.common.truth.Truth.assertWithMessage;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.getunleash.strategy.StrategyUtils;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A team that comes from Unleash keeps its tenants where they were. */
class ShareBucketsTest {
    private static int bucket(String salt, String value) {
        return Context.empty()
                .withShare("tenant", 1, salt)
                .share()
                .orElseThrow()
                .bucketOf(value);
    }

    @Test
    void unleashsPublishedVectors() {
        assertThat(bucket("gr1", "123")).isEqualTo(73);
        assertThat(bucket("groupX", "999")).isEqualTo(25);
    }

    /** That client takes the one to three bytes after the last whole word for signed, so it is wrong where those are not ASCII. */
    @Test
    void unleashsClientAgreesWhereverItComputesMurmurHash3() {
        int compared = 0;
        int outsideAscii = 0;
        Random random = new Random(28);
        int[] limits = {0x80, 0x80, 0x800, 0x10000, 0x110000};
        for (int i = 0; i < 250_000; i++) {
            int limit = limits[i % limits.length];
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(20), 2, limit).forEach(text::appendCodePoint);
            String salt = "checkout.größe".substring(0, 1 + i % 14);
            byte[] bytes = (salt + ":" + text).getBytes(UTF_8);
            int bucket = bucket(salt, text.toString());
            assertWithMessage("%s:%s", salt, text)
                    .that(bucket)
                    .isEqualTo(Integer.remainderUnsigned(
                                    Hashing.murmur3_32_fixed().hashBytes(bytes).asInt(), 100)
                            + 1);
            if (IntStream.range(bytes.length / 4 * 4, bytes.length).allMatch(at -> bytes[at] >= 0)) {
                assertWithMessage("%s:%s", salt, text)
                        .that(bucket)
                        .isEqualTo(StrategyUtils.getNormalizedNumber(text.toString(), salt, 0));
                compared++;
                outsideAscii += text.chars().anyMatch(c -> c >= 0x80) ? 1 : 0;
            }
        }
        assertThat(compared).isAtLeast(100_000);
        assertThat(outsideAscii).isAtLeast(30_000);
    }
}
