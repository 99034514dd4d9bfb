package dev.pawl.cli.command;

import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.EditResult;
import dev.pawl.Page;
import dev.pawl.Rule;
import dev.pawl.ScheduledChange;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.input.ValueLists;
import dev.pawl.internal.message.Phrases;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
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
        String name = "";

        @Mixin
        ContextOption when = new ContextOption();

        @Option(
                names = "--each",
                paramLabel = "FEATURE=VALUES",
                description =
                        "One rule for each of these values, all in one revision. Put commas or line breaks between them.")
        private @Nullable String each;

        @Mixin
        ShareOptions share = new ShareOptions();

        @Mixin
        TimeOptions times = new TimeOptions();

        @Mixin
        DryRunOption dryRun = new DryRunOption();

        @Option(
                names = "--if-revision",
                paramLabel = "N",
                description = "Only if the setting is still at the revision that show gave.")
        private @Nullable Long revision;

        boolean hasOptionsOfOneRule() {
            return each != null || revision != null || share.isGiven() || times.isGiven();
        }

        private Edit edit() {
            Edit edit = admin().edit();
            return revision == null ? edit : edit.ifUnchanged(name, revision);
        }

        Context named() {
            return when.context();
        }

        Optional<List<String>> eachValues() {
            return Optional.ofNullable(each)
                    .map(given -> given.split("=", 2))
                    .filter(parts -> parts.length == 2)
                    .map(parts -> ValueLists.split(parts[0].strip(), parts[1]));
        }

        /** The conditions of each rule that it concerns. */
        List<Context> rules() {
            List<Context> named = List.of(named());
            if (each != null) {
                String[] parts = each.split("=", 2);
                String feature = parts[0].strip();
                List<String> values = eachValues().orElse(List.of());
                if (values.isEmpty() || when.context().toMap().containsKey(feature)) {
                    throw new ParameterException(
                            spec().commandLine(),
                            "--each needs a feature that --when does not name, and at least one value, as in: --each tenant=acme,globex");
                }
                named = values.stream()
                        .map(value -> named().with(feature, value))
                        .toList();
            }
            return named.stream()
                    .map(context -> share.addTo(context, this instanceof Remove, spec()))
                    .toList();
        }

        String describe(Context first) {
            return rules().size() == 1
                    ? first.toString()
                    : "for " + Phrases.count(rules().size(), "rule") + ", " + Phrases.few(rules());
        }

        @Override
        boolean schedules() {
            return times.isGiven();
        }

        /** {@code done} is asked after the write. */
        void carryOut(BiConsumer<Edit, Context> step, Supplier<String> done) {
            checkWaitFits(times);
            Edit edit = edit();
            for (Context rule : rules()) {
                step.accept(edit, rule);
                times.applyTo(edit);
            }
            if (dryRun.isSet) {
                printReview(registry().fleet().review(edit));
                if (times.isGiven() && !printsJson()) {
                    terminal().line(times.describe());
                }
            } else {
                EditResult result = edit.commitAndReport();
                printEdit(result, times.isLater() ? "scheduled" : done.get());
            }
        }
    }

    @Command(
            name = "set",
            description = "Add or replace a rule. Without --when, it holds everywhere.",
            footer = "%nExample:%n  pawl rule set checkout.timeout 1m30s --when tenant=acme --comment 'Slow bank'"
                    + "%n  pawl rule set checkout.timeout 1m --each tenant=acme,globex --for 2h"
                    + "%n  pawl rule set checkout.oneClick true --percent 10 --by tenant")
    public static final class Put extends OneRule {
        @Parameters(index = "0", paramLabel = "NAME", description = "The setting's name.")
        private String typedName = "";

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
            name = spelt(typedName);
            eachValues()
                    .flatMap(ValueLists::probableTitle)
                    .ifPresent(
                            title -> terminal()
                                    .error(
                                            "The first value of --each, " + Phrases.quote(title)
                                                    + ", looks like the title of a column. If it is one, leave it out, and remove its rule."));
            if (reader != null && times.isGiven()) {
                throw new ParameterException(
                        spec().commandLine(),
                        "A value for an earlier version cannot be scheduled. Use --for-version without --for, --until and --at.");
            } else if (reader != null) {
                Version version = Version.parse(reader);
                carryOut(
                        (edit, rule) -> edit.setRuleFor(version, name, rule, value),
                        () -> "set " + name + " " + describe(rules().get(0)) + " = " + Phrases.brief(value)
                                + " for the readers of " + reader);
            } else {
                carryOut((edit, rule) -> edit.setRule(name, rule, value), this::done);
            }
        }

        private String done() {
            Context first = rules().get(0);
            StoredSetting setting = setting(name, first);
            // What readers get may differ from what was typed: a map, for one, is sorted.
            String stored = setting.rules().stream()
                    .filter(rule -> rule.conditions().toString().equals(first.toString()))
                    .map(Rule::value)
                    .findFirst()
                    .orElse(value);
            // A value under a former name may have been converted.
            String current = setting.upgrades().isEmpty() ? name : setting.name();
            return "set " + current + " " + describe(first) + " = " + Phrases.brief(stored);
        }
    }

    @Command(
            name = "remove",
            description = "Remove the rule with exactly these conditions.",
            footer =
                    "%nExample:%n  pawl rule remove checkout.timeout --when tenant=acme%n  pawl rule remove --all --when tenant=acme --yes")
    static final class Remove extends OneRule {
        private static final int MOST_LISTED = 1_000;

        @Parameters(arity = "0..1", paramLabel = "NAME", description = "The setting's name.")
        private @Nullable String typedName;

        @Option(
                names = "--all",
                description =
                        "In place of NAME: each rule and scheduled change of any setting that has these conditions, perhaps among others.")
        private boolean removesAll;

        @Option(names = "--yes", description = "Go ahead with --all.")
        private boolean confirmed;

        private @Nullable Context stored;

        /** A rule that has an invisible character must not be mistaken for its neighbour, which has none. */
        @Override
        Context named() {
            if (stored == null) {
                Context typed = when.asTyped();
                boolean hasRule = !typed.equals(when.context())
                        && setting(name, typed).rules().stream()
                                .anyMatch(rule -> rule.conditions()
                                        .toMap()
                                        .entrySet()
                                        .containsAll(typed.toMap().entrySet()));
                stored = hasRule ? typed : when.context();
            }
            return stored;
        }

        @Override
        void run() {
            if (removesAll
                    && typedName == null
                    && !hasOptionsOfOneRule()
                    && !when.context().equals(Context.empty())) {
                removeAll();
                return;
            } else if (removesAll) {
                throw new ParameterException(
                        spec().commandLine(),
                        "--all needs --when, and takes no NAME, --each, share, time or --if-revision.");
            } else if (typedName == null) {
                throw new ParameterException(spec().commandLine(), "Missing required parameter: 'NAME'");
            }
            name = spelt(typedName);
            carryOut(
                    (edit, rule) -> edit.removeRule(name, rule),
                    () -> "removed " + (share.isGiven() ? "the share of " : "") + name + " "
                            + describe(rules().get(0).withoutShare()));
        }

        private void removeAll() {
            Context having =
                    registry().catalog().rules(when.asTyped(), 0, 0).total() > 0 ? when.asTyped() : when.context();
            Page<Rule> rules = registry().catalog().rules(having, 0, MOST_LISTED);
            List<ScheduledChange> scheduled = registry().catalog().schedule(having);
            String all = Phrases.count(rules.total(), "rule") + " and "
                    + Phrases.count(scheduled.size(), "scheduled change") + " for " + having + "."
                    + Phrases.lines(rules.items().stream()
                            .map(rule -> rule.setting() + " " + Phrases.brief(rule))
                            .toList())
                    + Phrases.lines(scheduled);
            Edit edit = admin().edit().removeAllRules(having);
            if (dryRun.isSet) {
                printReview(registry().fleet().review(edit));
                if (!printsJson()) {
                    terminal().line("It would remove " + all);
                }
            } else if (!confirmed && (rules.total() > 0 || !scheduled.isEmpty())) {
                throw new PawlException("This would remove " + all + "\n  Add --yes to go ahead.");
            } else {
                printEdit(edit.commitAndReport(), "removed " + all);
            }
        }
    }
}
