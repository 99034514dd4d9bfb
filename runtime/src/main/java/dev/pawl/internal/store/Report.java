package dev.pawl.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.model.Conditions;
import dev.pawl.version.Version;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What an instance says of itself, apart from its revision. It holds no local value, since any of them may be a
 * password that nobody has marked. A reader ignores keys that it does not know.
 *
 * @param pawl the major and minor number of its release of Pawl
 */
public record Report(String name, String pawl, Conditions context, List<Group> groups) {
    public static final String THIS_RELEASE = "1.3";

    /** The first release that reports. It does not name itself. */
    public static final String FIRST_RELEASE = "1.1";

    /**
     * A bound group; its name is null for a setting that was bound on its own.
     *
     * @param readOnceAt the revision at which the application copied its values for good; 0 if it follows them
     */
    public record Group(
            @Nullable String name,
            @Nullable String release,
            long readOnceAt,
            List<Setting> settings,
            List<BrokenRelation> brokenRelations,
            List<Listener> listeners) {}

    /**
     * A listener that has not taken the change of a revision.
     *
     * @param subject the name of the setting that it listens to, or the title of the group
     * @param exception the class of what it has thrown; null if it is still running
     */
    public record Listener(
            String subject, long revision, @Nullable String exception) {}

    /**
     * A relation that the instance's values break.
     *
     * @param settings the two names, as its code has them
     */
    public record BrokenRelation(List<String> settings, String message) {}

    /**
     * One bound setting.
     *
     * @param storedName the registry's name for it, which is another only if the registry does not know the code's
     * @param ownDefault the default, unless it is the registry's
     * @param outdated whether the registry has a later version
     * @param detached whether it takes no rule, because its upgrade operations are not those that the registry ran
     * @param skipped why it skips rules; those that came last, if there are many
     */
    public record Setting(
            String name,
            String storedName,
            Version version,
            @Nullable Local override,
            @Nullable Local ownDefault,
            boolean outdated,
            boolean detached,
            int skippedCount,
            Map<Conditions, String> skipped) {}

    /**
     * A value that does not come from the registry.
     *
     * @param checksum tells whether it equals a stored value; empty for a secret or a computed value
     */
    public record Local(String origin, String checksum) {
        public static Local of(String origin, @Nullable Json value) {
            return new Local(origin, value == null ? "" : checksumOf(value));
        }

        public boolean is(Json value) {
            return checksum.equals(checksumOf(value));
        }

        private static String checksumOf(Json value) {
            CRC32 sum = new CRC32();
            sum.update(value.toString().getBytes(UTF_8));
            return Long.toHexString(sum.getValue());
        }
    }

    public Stream<Setting> settings() {
        return groups.stream().flatMap(group -> group.settings().stream());
    }
}
