package dev.pawl.processor.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pawl.internal.input.Names;
import dev.pawl.internal.lock.GroupLock;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The names that a live class gives to the members for each field. One that is taken gets an underscore at its end. */
final class MemberNames {
    private static final List<String> TAKEN_METHODS =
            List.of("clone", "finalize", "getClass", "hashCode", "notify", "notifyAll", "snapshot", "toString", "wait");

    record Member(String constant, String accessor, String field) {}

    private final Map<String, Member> members = new HashMap<>();

    MemberNames(Collection<String> fields) {
        Set<String> variables = new HashSet<>(List.of(GroupLock.GROUP_CONSTANT));
        Set<String> methods = new HashSet<>(fields);
        methods.addAll(TAKEN_METHODS);
        // Sorted, so that reordering the fields never changes who gets a contested name, and a new section takes none
        // away.
        for (String field : fields.stream()
                .sorted(Comparator.<String, Boolean>comparing(path -> path.contains("."))
                        .thenComparing(Comparator.naturalOrder()))
                .toList()) {
            members.put(
                    field,
                    new Member(
                            claim(Names.upperSnake(field), variables),
                            TAKEN_METHODS.contains(field) ? claim(field, methods) : field,
                            claim(field + "Setting", variables)));
        }
    }

    Member of(String field) {
        return requireNonNull(members.get(field));
    }

    /** The constants, which hide classes of the same name. */
    String[] constants() {
        return members.values().stream().map(Member::constant).toArray(String[]::new);
    }

    static String claim(String wanted, Set<String> taken) {
        String name = wanted;
        while (!taken.add(name)) {
            name += "_";
        }
        return name;
    }

    /** {@code pool.maxSize} as {@code PoolMaxSize}. */
    static String camel(String path) {
        return Stream.of(path.split("\\.", -1))
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(joining());
    }
}
