package dev.pawl.cli.config;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pawl.cli.config.syntax.Node;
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
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The documents of some files, each read on top of those that the application always loads beneath it. Those are the
 * documents of its file that have no profile, and for application-prod.yml also those of application.yml.
 */
final class Documents {
    /** The values of some documents that are loaded together. */
    private final class Layer {
        private final @Nullable Layer below;
        private final Map<String, Found> values = new HashMap<>();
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

        void add(Document document) {
            document.read(this::valueOf);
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
        Map<ConfigFile, Layer> layers = new LinkedHashMap<>();
        for (ConfigFile file : files.stream()
                .sorted(Comparator.comparingInt(
                        each -> String.valueOf(each.path.getFileName()).length()))
                .toList()) {
            Optional<ConfigFile> base =
                    layers.keySet().stream().filter(file::isLaidOver).findFirst();
            layers.put(file, read(file, new Layer(base.map(layers::get).orElse(null))));
        }
    }

    private Layer read(ConfigFile file, Layer always) {
        List<Document> conditional = new ArrayList<>();
        for (Node root : file.documents) {
            Document document = new Document(file, root, known);
            requireNonNull(byFile.get(file)).add(document);
            if (document.isConditional()) {
                conditional.add(document);
            } else {
                always.add(document);
            }
        }
        always.checkRelations();
        for (Document document : conditional) {
            Layer profile = new Layer(always);
            profile.add(document);
            profile.checkRelations();
        }
        return always;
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
