package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeyFinding;
import dev.pawl.internal.local.LocalReading;
import dev.pawl.internal.local.LocalValue;
import dev.pawl.internal.model.Proposal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The documents of some files, each read on top of those that the application always loads beneath it. Those are the
 * documents with no profile, and the earlier ones of its own profile. A file such as application-prod.yml continues
 * application.yml.
 */
final class Documents {
    /** The values of some documents that are loaded together. */
    private final class Layer {
        private final @Nullable Layer below;
        private final Map<String, Found> values = new HashMap<>();
        /** With the fallback of a placeholder, which is the best guess at what the parts of a map are laid over. */
        private final Map<String, Json> likely = new HashMap<>();

        private final Map<String, Layer> profiles = new LinkedHashMap<>();
        private final Map<String, Document> givenBy = new HashMap<>();

        Layer(@Nullable Layer below) {
            this.below = below;
        }

        Json valueOf(String setting) {
            Found found = values.get(setting);
            return found != null ? found.inOrder() : valueBelow(setting);
        }

        private Json valueBelow(String setting) {
            return below != null
                    ? below.valueOf(setting)
                    : requireNonNullElse(known.named(setting).definition().sharedDefault(), Found.UNKNOWN);
        }

        private Json likelyValueOf(String setting) {
            Json value = likely.get(setting);
            return value != null ? value : below != null ? below.likelyValueOf(setting) : valueBelow(setting);
        }

        Layer profile(String condition) {
            return profiles.computeIfAbsent(condition, same -> new Layer(this));
        }

        void add(Document document) {
            document.read(this::likelyValueOf);
            document.values.forEach((setting, found) ->
                    likely.put(setting, found.isKnown() ? found.inOrder() : likelyValueOf(setting)));
            document.values.forEach((setting, found) -> put(setting, found, document));
            // With a bad value or a placeholder, no relation can be judged.
            for (KeyFinding finding : document.findings) {
                if (!finding.setting().isEmpty() && (finding.isError() || isPartOfMerge(finding, document))) {
                    put(finding.setting(), unknownAt(finding.keys()), document);
                }
            }
            document.values.forEach((setting, found) -> {
                if (found.keys().stream().map(document::entryOf).anyMatch(Document.Entry::isOpen)) {
                    put(setting, unknownAt(found.keys()), document);
                }
            });
        }

        private void put(String setting, Found found, Document document) {
            values.put(setting, found);
            givenBy.put(setting, document);
        }

        void checkRelations() {
            profiles.values().forEach(Layer::checkRelations);
            for (KnownSettings.Group group : values.isEmpty() ? List.<KnownSettings.Group>of() : known.groups) {
                List<String> names =
                        group.code().settings().stream().map(Proposal::name).toList();
                List<LocalValue> own = names.stream()
                        .map(name -> new LocalValue(null, values.get(name)))
                        .toList();
                new LocalReading(group.code(), own, List.of(), position -> valueBelow(names.get(position)))
                        .brokenRelations()
                        .forEach(broken ->
                                documentOf(broken.keys().get(0)).findings.add(broken));
            }
        }

        private Document documentOf(String key) {
            return values.entrySet().stream()
                    .filter(value -> value.getValue().keys().get(0).equals(key))
                    .map(value -> requireNonNull(givenBy.get(value.getKey())))
                    .findFirst()
                    .orElseThrow();
        }
    }

    final KnownSettings known;

    /** In the order of the files. */
    final Map<ConfigFile, List<Document>> byFile = new LinkedHashMap<>();

    Documents(List<ConfigFile> files, KnownSettings known) {
        this.known = known;
        files.forEach(file -> byFile.put(file, new ArrayList<>()));
        Map<ConfigFile, Layer> bases = new LinkedHashMap<>();
        for (ConfigFile file : files.stream()
                .sorted(Comparator.comparingInt(
                        each -> String.valueOf(each.path.getFileName()).length()))
                .toList()) {
            Layer layer = bases.entrySet().stream()
                    .flatMap(base -> file.profileOver(base.getKey()).map(base.getValue()::profile).stream())
                    .findFirst()
                    .orElseGet(() -> bases.computeIfAbsent(file, same -> new Layer(null)));
            read(file, layer);
        }
        bases.values().forEach(Layer::checkRelations);
    }

    private void read(ConfigFile file, Layer always) {
        List<Document> documents = requireNonNull(byFile.get(file));
        file.documents.forEach(root -> documents.add(new Document(file, root, known)));
        documents.stream().filter(document -> document.condition().isEmpty()).forEach(always::add);
        documents.stream()
                .filter(document -> !document.condition().isEmpty())
                .forEach(document -> always.profile(document.condition()).add(document));
    }

    private static Found unknownAt(List<String> keys) {
        return new Found(Found.UNKNOWN, Found.UNKNOWN, keys, "", 0);
    }

    private boolean isPartOfMerge(KeyFinding finding, Document document) {
        return finding.kind() == KeyFinding.Kind.MERGED_KEYS
                && !missingSources(known.named(finding.setting()), document).isEmpty();
    }

    /** The sources of a merged setting that a document has no key for. */
    List<String> missingSources(KnownSettings.Setting target, Document document) {
        return target.sources().stream()
                .map(Proposal::name)
                .filter(source ->
                        !document.bySetting.containsKey(known.named(source).name()))
                .toList();
    }

    List<Document> all() {
        return byFile.values().stream().flatMap(List::stream).toList();
    }
}
