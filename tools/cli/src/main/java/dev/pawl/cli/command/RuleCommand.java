package dev.pawl.cli.command;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.internal.message.Phrases;
import dev.pawl.version.Version;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

@Command(
        name = "rule",
        description = "Set, remove or import rules.",
        subcommands = {RuleCommand.Put.class, RuleCommand.Remove.class, RuleImportCommand.class},
        footer = "%nExample:%n  pawl rule set checkout.maxRetries 5 --when tenant=acme")
public final class RuleCommand {
    abstract static class OneRule extends WriteAction {
        @Parameters(index = "0", paramLabel = "NAME", description = "The setting's name.")
        String name = "";

        @Mixin
        ContextOption when = new ContextOption();

        @Mixin
        ShareOptions share = new ShareOptions();

        @Mixin
        TimeOptions times = new TimeOptions();

        @Mixin
        private DryRunOption dryRun = new DryRunOption();

        @Option(
                names = "--if-revision",
                paramLabel = "N",
                description = "Only if the setting is still at the revision that show gave.")
        private @Nullable Long revision;

        Edit edit() {
            Edit edit = admin().edit();
            return revision == null ? edit : edit.ifUnchanged(name, revision);
        }

        Context conditions() {
            return share.addTo(when.context(), this instanceof Remove, spec());
        }

        @Override
        boolean schedules() {
            return times.isGiven();
        }

        /** {@code done} is asked after the write. */
        void carryOut(Edit edit, Supplier<String> done) {
            times.applyTo(edit);
            if (dryRun.isSet) {
                printReview(registry().fleet().review(edit));
            } else {
                EditResult result = edit.commitAndReport();
                printEdit(result, times.isLater() ? "scheduled" : done.get());
                if (share.isGiven() && this instanceof Put) {
                    nameThoseWithoutShares(setting(name, Context.empty()));
                }
            }
        }
    }

    @Command(
            name = "set",
            description = "Add or replace a rule. Without --when, it holds everywhere.",
            footer = "%nExample:%n  pawl rule set checkout.timeout 1m30s --when tenant=acme --comment 'Slow bank'")
    public static final class Put extends OneRule {
        @Parameters(
                index = "1",
                paramLabel = "VALUE",
                description = "Text of the setting's type. Put -- before one that looks like an option.")
        private String value = "";

        @Option(
                names = "--for-version",
                paramLabel = "VERSION",
                description =
                        "Change only what the readers of this earlier version get of a rule that exists. VALUE is in their meaning.")
        private @Nullable String reader;

        @Override
        void run() {
            if (value.matches("(?s)-[^0-9.P].*")
                    && !spec().root()
                            .commandLine()
                            .getParseResult()
                            .originalArgs()
                            .contains("--")) {
                throw new ParameterException(
                        spec().commandLine(),
                        "Unknown option: " + Phrases.quote(value) + ". If that is the value, put -- before it.");
            }
            when.contextForWrite(registry());
            name = spelt(name);
            if (reader != null) {
                carryOut(
                        edit().setRuleFor(Version.parse(reader), name, conditions(), value),
                        () -> "set " + name + " " + conditions() + " = " + Phrases.brief(value) + " for the readers of "
                                + reader);
            } else {
                carryOut(edit().setRule(name, conditions(), value), this::done);
            }
        }

        private String done() {
            StoredSetting setting = setting(name, conditions());
            // What readers get may differ from what was typed: a map, for one, is sorted.
            String stored = setting.rules().stream()
                    .filter(rule ->
                            rule.conditions().toString().equals(conditions().toString()))
                    .map(Rule::value)
                    .findFirst()
                    .orElse(value);
            // A value under a former name may have been converted.
            String current = setting.upgrades().isEmpty() ? name : setting.name();
            return "set " + current + " " + conditions() + " = " + Phrases.brief(stored);
        }
    }

    @Command(
            name = "remove",
            description = "Remove the rule with exactly these conditions.",
            footer = "%nExample:%n  pawl rule remove checkout.timeout --when tenant=acme")
    static final class Remove extends OneRule {
        @Override
        void run() {
            name = spelt(name);
            carryOut(
                    edit().removeRule(name, conditions()),
                    () -> "removed " + (share.isGiven() ? "the share of " : "") + name + " " + when.context());
        }
    }
}
