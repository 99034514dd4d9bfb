package dev.pawl.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.model.RuleChange;
import dev.pawl.internal.model.StoredRule;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** One setting's rules as compressed text, for the cache file. As objects they would more than double the heap. */
final class PackedRules {
    private byte[] packed;
    private final List<RuleChange> since = new ArrayList<>();

    PackedRules(Collection<StoredRule> rules) {
        packed = pack(rules);
    }

    void add(List<RuleChange> changes) {
        since.addAll(changes);
    }

    Collection<StoredRule> unpack() {
        Map<Conditions, StoredRule> rules = new HashMap<>();
        try (BufferedReader lines = new BufferedReader(
                new InputStreamReader(new InflaterInputStream(new ByteArrayInputStream(packed)), UTF_8))) {
            Conditions conditions = Conditions.NONE;
            for (String line; (line = lines.readLine()) != null; ) {
                conditions = Conditions.parse(line, conditions);
                rules.put(conditions, StoredRule.fromValues(conditions, Json.parse(requireNonNull(lines.readLine()))));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (!since.isEmpty()) {
            since.forEach(change -> rules.compute(change.conditions(), (conditions, before) -> change.after()));
            since.clear();
            packed = pack(rules.values());
        }
        return rules.values();
    }

    private static byte[] pack(Collection<StoredRule> rules) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Writer lines = new OutputStreamWriter(new DeflaterOutputStream(bytes), UTF_8)) {
            for (StoredRule rule : rules) {
                lines.write(rule.conditions().toJson() + "\n"
                        + rule.putValues(new JsonFields()).toJson() + "\n");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
