package dev.pawl.cli;

import static com.google.common.truth.Truth.assertThat;
import static java.util.stream.Collectors.joining;

import dev.pawl.Declaration;
import dev.pawl.SettingType;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CSV files as people save them. */
class SpreadsheetIT extends CommandTestBase {
    private static final Declaration<String> NOTE =
            Declaration.of("shop.note", SettingType.STR, "").features("tenant");

    private Run importing(String text, String encoding, String options) throws Exception {
        registry.declare(NOTE);
        Files.write(folder.resolve("a.csv"), text.getBytes(encoding));
        return pawl("rule import a.csv " + options);
    }

    @ParameterizedTest
    @CsvSource({"windows-1254, Doğru İndirim", "cp1250, Šťastný", "MacRoman, Crème", "Shift_JIS, 割引"})
    void aNamedEncodingIsFollowed(String encoding, String text) throws Exception {
        importing("tenant,shop.note\na," + text, encoding, "--encoding " + encoding)
                .ok();
        assertThat(rules("shop.note")).isEqualTo("[{tenant=a} = " + text + "]");
    }

    @Test
    void aGuessIsShownAndAWrongNameIsRefused() throws Exception {
        String text = "tenant,shop.note\na,Doğru İndirim";
        assertThat(importing(text, "windows-1254", "--dry-run").err()).containsMatch("(?s)--encoding.*Doðru Ýndirim");
        assertThat(importing("tenant,shop.note\na,Šťastný", "cp1250", "").failed(1))
                .contains("--encoding");
        assertThat(importing(text, "UTF-8", "--encoding 1254").failed(1)).contains("it is Unicode text");
        assertThat(importing(text, "windows-1254", "--encoding utf8").failed(1)).contains("it is not UTF-8 text");
        assertThat(importing(text, "UTF-8", "--encoding turkish").failed(2))
                .contains("not an encoding that Java knows");
        assertThat(rules("shop.note")).isEqualTo("[]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,4\nb,5\nTotal,9",
                "a,4\nb,6\nAverage,5",
                "Gesamtsumme:,9\na,4\nb,5",
                "a,1\nb,2\nc,3\nd,4\n合計,10",
                "a,4\nb,5\nEU Subtotal,9\nc,1"
            })
    void aRowOfSumsIsRefusedUnlessItIsKept(String rows) throws Exception {
        assertThat(importing("tenant,shop.tries\n" + rows, "UTF-8", "").failed(1))
                .contains("Remove it or, if it is meant as a rule, add --keep-totals");
        assertThat(pawl("rule import a.csv --keep-totals").ok())
                .contains("imported " + rows.lines().count() + " rules");
    }

    @Test
    void aLabelOrASumAloneIsATenant() throws Exception {
        assertThat(importing("tenant,shop.tries\na,4\nb,5\nc,9\nTotal,7", "UTF-8", "")
                        .err())
                .contains("line 5: Total");
        assertThat(rules("shop.tries")).contains("{tenant=Total} = 7, {tenant=a} = 4");
    }

    @Test
    void titlesAndRemarksArePassedOver() throws Exception {
        String text =
                "Prices 2027, v1.2\r\nExported;2026-12-01\r\n\r\ntenant;Remarks;shop.tries\r\na;1.234;4\r\n;see above;\r\n";
        assertThat(importing(text, "UTF-8", "").failed(1))
                .containsMatch("(?s)line 4: The column \"Remarks\".*--skip-unknown");
        assertThat(pawl("rule import a.csv --skip-unknown").err()).contains("Ignored 1 key");
        assertThat(rules("shop.tries")).isEqualTo("[{tenant=a} = 4, {tenant=acme} = 50]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a,4/tenant,shop.tries/b,5 | line 1: The row is above the header",
                "Region,eu/tenant,shop.tries/b,5 | line 1: The row is above the header",
                "tenant,reg,shop.tries/b,eu,5 | names no feature. Correct or remove it",
                "customer,shop.tries/b,5 | names no feature. Correct or remove it",
                "region,shop.tries,Tenant id/eu,5,b | names no feature. Correct or remove it"
            })
    void nothingThatMayBeARuleOrAConditionIsPassedOver(String text, String fault) throws Exception {
        assertThat(importing(text.replace('/', '\n'), "UTF-8", "--skip-unknown").failed(1))
                .contains(fault);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "tenant,shop.tries\n"})
    void aFileWithNoRowsSaysSo(String text) throws Exception {
        assertThat(importing(text, "UTF-8", "").ok()).startsWith("a.csv has no rows");
    }

    @Test
    void aPropertiesFileThatDoesNotLookLikeLatin1IsAGuessToo() throws Exception {
        registry.declare(NOTE);
        Files.write(folder.resolve("a.properties"), "shop.note=Doğru\nother.password=şifre".getBytes("windows-1254"));
        String shown = pawl("rule import a.properties --skip-unknown --dry-run").err();
        assertThat(shown).contains("Doðru");
        assertThat(shown).doesNotContain("ifre");
    }

    @Test
    void aNumberWithAnExponentIsTakenIfItHasAllItsDigits() throws Exception {
        registry.declare(Declaration.of("shop.rate", SettingType.FLOAT, 1.0).features("tenant"));
        assertThat(importing("tenant,shop.rate\na,1.2E+03", "UTF-8", "").failed(1))
                .contains("has rounded");
        importing("tenant,shop.rate\na,1.2505E+03", "UTF-8", "").ok();
        assertThat(rules("shop.rate")).isEqualTo("[{tenant=a} = 1250.5]");
    }

    @Test
    void aHeaderThatComesAgainIsNoRow() throws Exception {
        importing("tenant,shop.note\na,x\ntenant,shop.note\nb,y", "UTF-8", "").ok();
        assertThat(rules("shop.note")).isEqualTo("[{tenant=a} = x, {tenant=b} = y]");
    }

    @Test
    void aFormulasErrorIsRefusedUnlessItIsGuarded() throws Exception {
        List<String> errors =
                List.of("#N/A", "#DIV/0!", "#REF!", "#NAME?", "#VALUE!", "#NV", "#¡VALOR!", "#Н/Д", "Err:502", "#####");
        String rows =
                errors.stream().map(error -> "\n" + error + ",a\na," + error).collect(joining());

        assertThat(importing("tenant,shop.note" + rows, "UTF-8", "").failed(1))
                .containsMatch("(?s)20 faults.*line 2: #N/A is a spreadsheet's error.*write =\"#N/A\"");
        assertThat(pawl("rule set shop.note a --each tenant=b,#N/A").failed(1)).contains("spreadsheet's error");

        assertThat(pawl("rule set shop.note a --when tenant=#N/A").failed(2)).contains("--when-json");

        importing("tenant,shop.note\na,=\"#N/A\"\nb,#FFF", "UTF-8", "").ok();
        assertThat(rules("shop.note")).isEqualTo("[{tenant=a} = #N/A, {tenant=b} = #FFF]");
    }
}
