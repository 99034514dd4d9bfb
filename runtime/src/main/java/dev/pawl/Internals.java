package dev.pawl;

import dev.pawl.internal.fleet.Census;
import dev.pawl.internal.fleet.Progress;
import dev.pawl.internal.host.Host;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.Found;
import dev.pawl.internal.local.KeySource;
import dev.pawl.internal.local.LocalKeys;
import dev.pawl.internal.local.LocalReading;
import dev.pawl.internal.model.GroupProposal;
import dev.pawl.internal.state.Finding;
import dev.pawl.internal.type.Shape;
import dev.pawl.matrix.ClientRow;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;

/**
 * Serves Pawl's own modules, such as the Spring Boot starter. It is no API: its methods name internal types, and change
 * from release to release.
 *
 * @hidden
 */
@SuppressWarnings({"exports", "InvalidBlockTag"}) // Error Prone does not know that a class can be hidden.
public final class Internals {
    private Internals() {}

    /** A framework's side of a group may implement this, to have a say in the objects that {@code snapshot} returns. */
    public interface Snapshots {
        Object make(GroupSnapshot values, Context context, ObjectValues.Creator<Object> generated);
    }

    /** The group's values as they would be without any rule. */
    public static GroupSnapshot withoutRules(GroupSnapshot values) {
        return values.withoutRules();
    }

    /** Whether a rule or an override gives the value. */
    public static boolean isImposed(GroupSnapshot values, Declaration<?> setting, Context context) {
        return values.isImposed(setting, context);
    }

    /** Whether no setting of this kind could hold the value, whatever its bounds: infinity, say, or a list with a null. */
    public static <T> boolean hasNoForm(Declaration<T> setting, T value) {
        return setting.type().hasNoFormFor(value);
    }

    /** An empty context whose reads ignore the current request. Use it for values that outlive the request. */
    public static Context outsideRequest() {
        return RequestContext.IGNORED;
    }

    /** What the group declares, with the code of its upgrade methods. */
    public static GroupProposal proposalOf(SettingGroup group) {
        return group.toProposal();
    }

    /** A type, apart from the Java class of its values. */
    public static Shape shapeOf(SettingType<?> type) {
        return type.shape;
    }

    /** Those of a version's {@linkplain SettingVersion#relations relations} whose other side has one of these names. */
    public static List<String> relationsTo(SettingVersion holder, Collection<String> names) {
        return holder.relationsTo(names::contains);
    }

    /** The setting's Javadoc, or empty text. */
    public static String descriptionOf(Declaration<?> setting) {
        return setting.description();
    }

    /** Reads the group's keys from sources of local defaults, of which the earlier ones win. */
    public static LocalReading read(SettingGroup group, List<? extends LocalSource> sources) {
        return LocalKeys.of(sources.stream().map(Internals::keysOf).toList())
                .read(
                        group.toProposal(),
                        position -> group.declarations().get(position).defaultJson());
    }

    /** The Java value for a value that a reading has {@linkplain Found found}. */
    public static <T> T decode(Declaration<T> setting, Json value) {
        return setting.type().decode(value);
    }

    /**
     * The setting's value for what its field holds. The caller has boxed an array of primitives, apart from a {@code char[]}.
     */
    @SuppressWarnings(
            "unchecked") // The processor has derived the setting's type from the field's, and this undoes that.
    public static <T> T valueOfField(Declaration<T> setting, Object field) {
        Object value = field;
        if (field instanceof char[] characters) {
            value = new String(characters);
        } else if (field instanceof Object[] items) {
            value = Arrays.asList(items);
        } else if (field instanceof Properties properties) {
            value = FieldValues.toMap(properties);
        }
        boolean isUnsettable = setting.type().shape instanceof Shape.OptionalOf && !(value instanceof Optional<?>);
        return (T) (isUnsettable ? Optional.of(value) : value);
    }

    /** The notes of an arrival or a review, as data. */
    public static List<Finding> findingsOf(Arrival arrival) {
        Set<String> told = new HashSet<>();
        return arrival.survey.notes.stream()
                .filter(finding -> told.add(finding.message()))
                .toList();
    }

    /** The reasons for which an edit would be refused, as data. */
    public static List<Finding> refusalsOf(Edit edit) {
        return edit.engine.read(edit::check).findings().stream()
                .filter(Finding::refuses)
                .toList();
    }

    /** For a change to the version matrix, the row before it or after it. */
    public static Optional<ClientRow> clientRowOf(Change change, boolean isAfter) {
        return change.clientRow(isAfter);
    }

    public static Progress progressOf(Arrival arrival) {
        return arrival.survey.progress();
    }

    /** For each rule, the value that it has, or else the one that it would take the place of on the instances. */
    public static List<Optional<String>> presentValues(Fleet fleet, String setting, List<Context> rules) {
        return fleet.presentValues(setting, rules);
    }

    /** Whether a setting at a past time has been deleted since. One that has its name now is another. */
    public static boolean isDeleted(StoredSetting past) {
        return past.isDeleted;
    }

    /** Converts a value of the latest version to the type and the unit of one of the setting's names, or throws. */
    public static String valueUnder(StoredSetting setting, String name, String text) {
        return setting.valueUnder(name, text);
    }

    /** Whether the history has been pruned, so that a search may miss older changes. */
    public static boolean isPruned(Catalog catalog) {
        return catalog.isPruned();
    }

    /** An instance's broken relations that have one of these full names on either side. */
    public static List<String> brokenRelationsOf(InstanceReport instance, Collection<String> names) {
        return instance.brokenRelations(names);
    }

    /** A sentence that names some of {@link Fleet#silentInstances}. */
    public static String silenceOf(List<InstanceReport> silent) {
        return Census.silenceOf(silent.stream().map(instance -> instance.member).toList());
    }

    static KeySource keysOf(LocalSource source) {
        KeySource keys = KeySource.of(source::entriesFor, source::originOf, source::keyFor);
        return source instanceof Host.Keys framework
                ? keys.writtenAs(KeySource.of(framework::textsFor, source::originOf, source::keyFor))
                : keys;
    }
}
