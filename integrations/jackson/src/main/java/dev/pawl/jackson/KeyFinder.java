package dev.pawl.jackson;

import dev.pawl.internal.host.FormerKeys;
import dev.pawl.internal.host.IndexFile;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds where a document has a setting, under its current name or a former one. */
final class KeyFinder {
    /** A key in the document. {@code members} has each time that it is given. */
    record Hit(Node object, List<Node.Member> members, String path) {
        Node value() {
            return members.get(members.size() - 1).value();
        }

        void remove() {
            object.members.removeIf(member -> members.stream().anyMatch(own -> own.value() == member.value()));
        }
    }

    /** The keys of sections that the class no longer has, the outermost first, each with the name that it had. */
    final Map<String, Hit> formerSections = new LinkedHashMap<>();

    private final Group group;
    private final Bean top;
    private final Node root;
    private final Map<String, Bean> sections = new HashMap<>();
    private final Map<String, Bean.Property> properties = new HashMap<>();

    KeyFinder(Group group, Bean top, Node root) {
        this.group = group;
        this.top = top;
        this.root = root;
        sections.put(group.index().group(), top);
        Map<String, Optional<Bean>> byField = new HashMap<>(Map.of("", Optional.of(top)));
        for (IndexFile.Setting setting : group.index().settings()) {
            beanOf(holderOf(setting.field()), byField)
                    .flatMap(bean -> bean.propertyOf(lastOf(setting.field()), setting.key()))
                    .ifPresent(property -> properties.put(setting.name(), property));
            String name = holderOf(setting.name());
            for (String field = holderOf(setting.field()); !field.isEmpty(); field = holderOf(field)) {
                String section = name;
                beanOf(field, byField).ifPresent(bean -> sections.putIfAbsent(section, bean));
                name = holderOf(name);
            }
        }
    }

    private static Optional<Bean> beanOf(String field, Map<String, Optional<Bean>> known) {
        Optional<Bean> bean = known.get(field);
        if (bean == null) {
            bean = beanOf(holderOf(field), known)
                    .flatMap(holder -> holder.propertyOf(lastOf(field), null))
                    .map(Bean.Property::asSection);
            known.put(field, bean);
        }
        return bean;
    }

    static String holderOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('.')));
    }

    private static String lastOf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** Empty if Jackson has no property for the setting's field. */
    Optional<Bean.Property> propertyOf(String setting) {
        return Optional.ofNullable(properties.get(setting));
    }

    /** The setting's own key. A {@code @JsonAlias} counts as that, unless it is a former name. */
    Optional<Hit> current(IndexFile.Setting setting) {
        return propertyOf(setting.name())
                .flatMap(property -> property.bean()
                        .findIn(root)
                        .flatMap(object -> hit(
                                object,
                                property.bean().path(),
                                key -> property.hasKey(key)
                                        || (property.hasAlias(key)
                                                && setting.formerNames().keySet().stream()
                                                        .noneMatch(
                                                                former -> FormerKeys.areAlike(key, lastOf(former)))))));
    }

    /** The key of a name that no field has any more. {@code heir} is the property that has its setting now. */
    Optional<Hit> former(String name, Bean.@Nullable Property heir) {
        List<String> words = List.of(name.split("\\.", -1));
        for (int known = words.size() - 1; known > 0; known--) {
            Bean bean = sections.get(String.join(".", words.subList(0, known)));
            if (bean != null) {
                int from = known;
                return bean.findIn(root)
                        .flatMap(object -> new Search(name, words, heir).in(object, bean, true, bean.path(), from));
            }
        }
        // The name is from another group. That was either this class under another name, or a part of it.
        return IntStream.range(0, words.size())
                .mapToObj(from -> new Search(name, words, heir).in(root, top, true, "", from))
                .flatMap(Optional::stream)
                .findFirst();
    }

    private static Optional<Hit> hit(Node object, String path, Predicate<String> key) {
        List<Node.Member> members = object.find(key);
        return members.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        new Hit(object, members, path + members.get(0).key().text()));
    }

    /** Follows the words of a former name. */
    private final class Search {
        private final String name;
        private final List<String> words;
        private final Bean.@Nullable Property heir;

        Search(String name, List<String> words, Bean.@Nullable Property heir) {
            this.name = name;
            this.words = words;
            this.heir = heir;
        }

        /** {@code isBound} tells whether Jackson reads {@code object} into {@code bean}. If not, it is a former section in there. */
        Optional<Hit> in(Node object, Bean bean, boolean isBound, String path, int at) {
            Function<String, Optional<Bean.Property>> taker = key -> isBound ? bean.takerOf(key) : Optional.empty();
            String rest = String.join(".", words.subList(at, words.size()));
            Optional<Hit> whole = hit(
                    object,
                    path,
                    key -> spells(key, rest, bean, isBound)
                            && taker.apply(key)
                                    .filter(other -> other.hasKey(key) || !isHeir(other))
                                    .filter(other -> isHeir(other)
                                            || other.hasFieldOfItsOwn()
                                            || group.formerKeys()
                                                    .oldTypeUnder(name)
                                                    .isEmpty())
                                    .isEmpty());
            if (whole.isPresent() || at == words.size() - 1) {
                return whole;
            }
            Hit section = hit(object, path, key -> spells(key, words.get(at), bean, isBound))
                    .orElse(null);
            if (section == null) {
                return Optional.empty();
            }
            Bean.Property current =
                    taker.apply(section.members.get(0).key().text()).orElse(null);
            if (current == null) {
                formerSections.putIfAbsent(String.join(".", words.subList(0, at + 1)), section);
                return in(section.value(), bean, false, section.path + ".", at + 1);
            }
            return current.definition().getPrimaryType().isContainerType()
                    ? Optional.empty()
                    : in(section.value(), current.asSection(), true, section.path + ".", at + 1);
        }

        private boolean isHeir(Bean.Property other) {
            return heir != null && other.path().equals(heir.path());
        }

        /** A class that names its keys one by one has no rule for their spelling. */
        private boolean spells(String key, String word, Bean bean, boolean isBound) {
            return bean.areSame(key, bean.keyOf(word))
                    || (!isBound
                            && heir != null
                            && heir.bean().areSame(key, heir.bean().keyOf(word)))
                    || (!group.formerKeys().wasName(name) && bean.areSame(key, bean.explicitKey(word)))
                    || ((heir == null || heir.definition().isExplicitlyNamed() || heir.hasAlias(key))
                            && FormerKeys.areAlike(key, bean.explicitKey(word)));
        }
    }
}
