package dev.pawl.cli.output;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.Registry;
import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.InputFile;
import dev.pawl.cli.files.RuleDiff;
import dev.pawl.cli.files.RuleFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import java.util.List;
import java.util.Objects;

/** Compares a file of rules with a registry, and shows the result, for {@code diff} and {@code apply}. */
public final class Differences {
    private final Terminal terminal;
    private final FileErrors faults;
    private final RuleFile file;

    public Differences(InputFile input, Terminal terminal) {
        this.terminal = terminal;
        this.faults = new FileErrors(input);
        input.guessAboutAll().ifPresent(terminal::error);
        this.file = RuleFile.read(faults, share -> terminal.progress("Reading: " + Math.round(100 * share) + "%"));
    }

    public RuleDiff against(Registry registry, boolean mayRemove) {
        terminal.progress("Comparing");
        RuleDiff diff = new RuleDiff(file, registry.contents(), faults, mayRemove);
        terminal.progress("");
        faults.check("Nothing was changed.", "");
        diff.warning().ifPresent(terminal::error);
        return diff;
    }

    public static Json toJson(List<RuleDiff.Difference> differences) {
        return JsonViews.array(
                differences,
                difference -> new JsonFields()
                        .put("kind", difference.when() == null ? "CLIENT" : difference.isTimed() ? "SCHEDULED" : "RULE")
                        .put("subject", difference.subject())
                        .put(
                                "when",
                                difference.when() == null
                                        ? null
                                        : Json.ofStrings(difference.when().toMap()))
                        .put("registry", difference.stored())
                        .put("file", difference.wanted())
                        .toJson());
    }

    public void print(List<RuleDiff.Difference> differences, String ifNone) {
        Table table = new Table("", "SUBJECT", "WHEN", "REGISTRY", "FILE");
        differences.forEach(difference -> table.row(
                difference.stored() == null ? "+" : difference.wanted() == null ? "-" : "~",
                difference.subject(),
                Objects.toString(difference.when(), "(matrix)"),
                requireNonNullElse(difference.stored(), "(none)"),
                requireNonNullElse(difference.wanted(), "(none)")));
        table.print(terminal, ifNone);
    }
}
