package dev.pawl.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All versions of one setting in the model, and what they do to values. */
record Versions(List<Code> all) {
    Code latest() {
        return all.get(all.size() - 1);
    }

    Versions plus(Code next) {
        return new Versions(Stream.concat(all.stream(), Stream.of(next)).toList());
    }

    /** Old code takes its default and its features from this version. */
    Code lastOf(int era) {
        Code last = all.get(0);
        for (Code code : all) {
            last = code.era() == era ? code : last;
        }
        return last;
    }

    private Code.Migration into(int era) {
        return all.stream()
                .filter(code -> code.era() == era)
                .findFirst()
                .orElseThrow()
                .migration();
    }

    boolean convertsFrom(int era) {
        return IntStream.rangeClosed(era + 1, latest().era())
                .noneMatch(next -> into(next).isMethod());
    }

    /** Converts a value from an earlier era, as the registry can without the application's code. */
    Value fromEra(int era, Value value) {
        if (!value.exists()) {
            return value;
        }
        Refused.unless(convertsFrom(era), "an upgrade method lies in between");
        Value converted = value;
        for (int next = era + 1; next <= latest().era(); next++) {
            converted = converted.with(next, converted.present() * into(next).factor());
            Refused.unless(converted.present() <= lastOf(next).bound(), "the converted value does not fit");
        }
        Refused.unless(converted.present() <= latest().bound(), "the value does not fit");
        return converted;
    }

    /** Old code gets the new value where that converts back exactly, and otherwise keeps what it had. */
    Value replace(Value before, Value given) {
        if (!given.exists()) {
            return given;
        }
        Map<Integer, Integer> byEra = new HashMap<>(before.byEra());
        byEra.putAll(given.byEra());
        for (int era = latest().era(); era > 0; era--) {
            if (convertsBack(era, byEra)) {
                byEra.put(era - 1, byEra.get(era) / into(era).factor());
            }
        }
        String salt = Stream.of(given.salt(), before.salt(), latest().name())
                .filter(each -> !each.isEmpty())
                .findFirst()
                .orElseThrow();
        return new Value(given.percent(), given.percent() < 0 ? "" : salt, byEra);
    }

    private boolean convertsBack(int era, Map<Integer, Integer> byEra) {
        Integer number = byEra.get(era);
        Code.Migration migration = into(era);
        return number != null
                && !migration.isMethod()
                && number % migration.factor() == 0
                && number / migration.factor() <= lastOf(era - 1).bound();
    }

    /** Whether some code can use a rule at all. */
    boolean takes(Code code, Key key, Value value) {
        Integer number = value.byEra().get(code.era());
        return number != null && number <= code.bound() && key.fits(lastOf(code.era()));
    }

    /** Whether some code gets a rule's present value, in its own unit. */
    boolean reaches(Code code, Key key, Value value) {
        return takes(code, key, value)
                && IntStream.rangeClosed(code.era() + 1, latest().era())
                        .allMatch(era -> convertsBack(era, value.byEra()));
    }

    int defaultFor(Code code) {
        int stored = lastOf(code.era()).fallback();
        return stored <= code.bound() ? stored : code.fallback();
    }
}
