package dev.pawl.internal.file;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pawl.error.PawlException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PropertiesFileTest {
    private static final String CLEAN = "# café\na = crème\n\nb: one \\\n    two\nc=space\\ \n";

    @TempDir
    Path folder;

    private PropertiesFile read(byte[] bytes) throws IOException {
        return PropertiesFile.read(Files.write(folder.resolve("a.properties"), bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "ISO-8859-1", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM"})
    void everyEncodingAndLineEndingGivesTheSameEntries(String encoding) throws IOException {
        for (String text : List.of(CLEAN, CLEAN.replace("\n", "  \r\n"), CLEAN.replace("\n", "\r"))) {
            assertThat(read(text.getBytes(encoding)).entries())
                    .containsExactly(
                            new PropertiesFile.Entry("a", "crème", 2, 2),
                            new PropertiesFile.Entry("b", "one two", 4, 5),
                            new PropertiesFile.Entry("c", "space ", 6, 6));
        }
    }

    @Test
    void aByteOrderMarkIsNoPartOfTheFirstKey() throws IOException {
        assertThat(read("\uFEFFa=1".getBytes(UTF_8)).entries())
                .containsExactly(new PropertiesFile.Entry("a", "1", 1, 1));
    }

    @Test
    void aMalformedEscapeIsReportedWithItsLine() throws IOException {
        assertThat(read("a=1\nb=C:\\users".getBytes(UTF_8)).faults().keySet()).containsExactly(2);
    }

    @Test
    void aLineThatMayOrMayNotGoOnIsReported() throws IOException {
        assertThat(read("  a=\\ \n  b=2".getBytes(UTF_8)).faults().keySet()).containsExactly(1);
    }

    @Test
    void anotherCodePageIsNotTakenForLatin1() throws IOException {
        Map<String, String> words = Map.of("windows-1251", "Привет", "GBK", "你好", "EUC-KR", "안녕");
        for (Map.Entry<String, String> word : words.entrySet()) {
            byte[] saved = ("a=" + word.getValue()).getBytes(word.getKey());
            assertThat(assertThrows(PawlException.class, () -> read(saved)))
                    .hasMessageThat()
                    .contains("Save it as UTF-8");
        }
        assertThat(read("a=þýðing ação".getBytes(StandardCharsets.ISO_8859_1))
                        .entries()
                        .get(0)
                        .value())
                .isEqualTo("þýðing ação");
    }
}
