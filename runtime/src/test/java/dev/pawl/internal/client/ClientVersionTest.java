package dev.pawl.internal.client;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientVersionTest {
    private static ClientVersion version(String text) {
        return ClientVersion.read(text).orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.0.0 2.0.0 2.1.0 2.1.1",
                "1.0.0-alpha 1.0.0-alpha.1 1.0.0-alpha.beta 1.0.0-beta 1.0.0-beta.2 1.0.0-beta.11 1.0.0-rc.1 1.0.0",
                "1.1.1 1.1.1.1 2.2.0-rc1 2.2.0 2.2.88 2.2.135",
                "99999999999999999999998 99999999999999999999999 100000000000000000000000"
            })
    void ascends(String versions) {
        assertThat(Arrays.stream(versions.split(" "))
                        .map(ClientVersionTest::version)
                        .toList())
                .isInStrictOrder();
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "v7.0", "7.0.0.0", "7.0.0+build.5", " 07.0.0 "})
    void equalsSeven(String text) {
        assertThat(version(text)).isEquivalentAccordingToCompareTo(version("7.0.0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "v", "7.", "7..1", "1.2.3.4.5", "7.x", "7-", "7+", "-1", "٧", "7 1"})
    void isUnreadable(String text) {
        assertThat(ClientVersion.read(text)).isEmpty();
    }

    @Test
    void isATotalOrderThatAgreesWithNumbers() {
        Random random = new Random(9);
        List<BigInteger> numbers = Stream.generate(() -> new BigInteger(1 + random.nextInt(300), random))
                .limit(200)
                .sorted()
                .distinct()
                .toList();
        assertThat(numbers.stream()
                        .map(number -> version("1." + number + "-a." + number))
                        .toList())
                .isInStrictOrder();

        List<String> parts = List.of("0", "1", "10", "9".repeat(40));
        List<String> suffixes = List.of("", "", "+b", "-1", "-a", "-a.1", "-1a", "--", "-" + "9".repeat(40));
        List<ClientVersion> sorted = Stream.generate(() -> random.ints(1 + random.nextInt(4), 0, parts.size())
                                .mapToObj(parts::get)
                                .collect(joining("."))
                        + suffixes.get(random.nextInt(suffixes.size())))
                .limit(400)
                .map(ClientVersionTest::version)
                .sorted()
                .toList();
        for (int i = 0; i < sorted.size(); i++) {
            for (ClientVersion later : sorted.subList(i, sorted.size())) {
                int expected = sorted.get(i).equals(later) ? 0 : -1;
                assertThat(Integer.signum(sorted.get(i).compareTo(later))).isEqualTo(expected);
                assertThat(Integer.signum(later.compareTo(sorted.get(i)))).isEqualTo(-expected);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"v1.2.3-14-gabc123", "1.2.3-14-gabc123-dirty", "1.2.3-dirty", "1.2.3-0-g0123456+ci"})
    void whatGitDescribesIsAtItsTag(String described) {
        assertThat(ClientVersion.read(described)).isEqualTo(ClientVersion.read("1.2.3"));
        assertThat(ClientVersion.read(described.replace("1.2.3", "1.2.3-rc.1")))
                .isEqualTo(ClientVersion.read("1.2.3-rc.1"));
    }
}
