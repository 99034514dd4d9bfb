package dev.pawl.processor.read.value;

import dev.pawl.error.PawlException;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.read.constant.Initializers;
import dev.pawl.processor.read.construction.CompiledDefaults;
import dev.pawl.processor.read.construction.ConfigObject;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.source.Unresolved;
import dev.pawl.processor.read.type.Adapters;
import dev.pawl.processor.read.type.Conventions;
import java.time.DateTimeException;
import java.util.Map;
import java.util.TreeMap;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;

/** Works out the {@link CompiledDefaults} of a class from its source. */
public final class SourceDefaults {
    /** A constant may have 65,535 bytes, and a character takes up to three. */
    private static final int LONGEST = 20_000;

    private SourceDefaults() {}

    /** The constants for a class that this compile has the source of, by field. */
    public static Map<String, String> of(Toolchain toolchain, TypeElement type) {
        Conventions conventions = new Conventions(type, false, Adapters.NONE, Conventions.Purpose.OPERATION);
        ConfigObject instance = new ConfigObject(toolchain, conventions, (DeclaredType) type.asType());
        ValueReader values = new ValueReader(toolchain, conventions);
        Map<String, String> constants = new TreeMap<>();
        for (SettingField property : SettingField.of(toolchain, instance.type)) {
            InitialValue initial = workedOut(instance, property, values);
            String description = CompiledDefaults.descriptionOf(toolchain, type, property);
            constants.put(
                    property.name(),
                    new JsonFields()
                            .put("initial", initial.kind().name())
                            .put("value", initial.value())
                            .put("new", new Json.Bool(initial.isNew()))
                            .put("changed", new Json.Bool(initial.doubt() != null))
                            .put("description", description)
                            .toJson()
                            .toString());
        }
        constants.put(
                CompiledDefaults.CALLED,
                Json.ofStrings(instance.calledMethods()).toString());
        return constants;
    }

    private static InitialValue workedOut(ConfigObject instance, SettingField property, ValueReader values) {
        InitialValue initial = instance.initialOf(property, false);
        InitialValue unknown =
                new InitialValue(InitialValue.Kind.UNKNOWN, null, null, initial.isNew(), initial.doubt());
        try {
            if (property.sectionType().isPresent()) {
                ConfigObject.Section section = instance.sectionIn(property, property.name(), null, true);
                boolean plain = section.presence() == SectionModel.Presence.PRESENT
                        && section.instance().isPlain();
                return plain
                        ? new InitialValue(InitialValue.Kind.PLAIN_OBJECT, null, null, true, null)
                        : initial.isEmpty() ? initial : unknown;
            } else if (initial.expression() == null) {
                return initial;
            } else if (property.attributes().flag("secret").orElse(false)) {
                return unknown;
            }
            Json value = Initializers.evaluate(
                    initial.expression(), values.types.readField(property).content());
            return value.toString().length() > LONGEST
                    ? unknown
                    : new InitialValue(InitialValue.Kind.KNOWN, null, value, initial.isNew(), initial.doubt());
        } catch (PawlException
                | NotUnderstood
                | Unresolved
                | ArithmeticException
                | DateTimeException
                | IllegalArgumentException e) {
            // The compile that uses the class reports it, where it matters.
            return unknown;
        }
    }
}
