package dev.pawl.processor.read.construction;

import com.palantir.javapoet.CodeBlock;
import dev.pawl.processor.model.Getter;
import dev.pawl.processor.model.SectionModel;
import dev.pawl.processor.read.accessor.Blueprints;
import dev.pawl.processor.read.constant.Initializers;
import dev.pawl.processor.read.field.InitialValue;
import dev.pawl.processor.read.field.SettingField;
import dev.pawl.processor.read.source.ClassSource;
import dev.pawl.processor.read.source.Expression;
import dev.pawl.processor.read.source.NotUnderstood;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.read.type.Conventions;
import dev.pawl.processor.report.Site;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** How one object of a config class comes to be: that of a group, of one use of a section, or of an item. */
public final class ConfigObject {
    static final InitialValue.Doubt SET_ELSEWHERE = new InitialValue.Doubt(
            "A constructor or an initializer block gives it a value, which cannot be its default."
                    + "\n  Move the value to the field's initializer or to @Setting(defaultValue = \"...\") in place of any initializer, or set computed = true.",
            null);

    private static final InitialValue.Doubt REPLACED = new InitialValue.Doubt(
            "A constructor replaces the value that it is given, so its default is not the null or zero that it gets."
                    + "\n  Say what the default is, with @Setting(defaultValue = \"...\").",
            null);

    /**
     * A section's object, and whether its holder has it from the start.
     *
     * @param isOwn whether the holder has made it, so that nobody else has it
     */
    public record Section(SectionModel.Presence presence, ConfigObject instance, boolean isOwn) {}

    public final DeclaredType type;

    /** The code that gives such an object, if there is any. */
    public final @Nullable CodeBlock fresh;

    private final Toolchain toolchain;
    private final Conventions conventions;

    /** The class that is made, which may extend the declared one. */
    private final TypeElement made;

    private final Construction construction;
    private final Map<String, Expression> arguments;
    private final InitialValue.@Nullable Doubt doubt;

    private ConfigObject(
            ConfigObject model,
            TypeElement made,
            @Nullable CodeBlock fresh,
            Map<String, Expression> arguments,
            InitialValue.@Nullable Doubt doubt) {
        this.toolchain = model.toolchain;
        this.conventions = model.conventions;
        this.type = model.type;
        this.made = made;
        this.construction = made.equals(model.made) ? model.construction : new Construction(toolchain, made);
        this.fresh = fresh;
        this.arguments = arguments;
        this.doubt = doubt;
    }

    /** An object that generated code makes itself. */
    public ConfigObject(Toolchain toolchain, Conventions conventions, DeclaredType type) {
        this.toolchain = toolchain;
        this.conventions = conventions;
        this.type = type;
        this.made = (TypeElement) type.asElement();
        this.construction = new Construction(toolchain, made);
        this.fresh = Blueprints.fresh(toolchain, conventions.user(), type);
        this.arguments = Map.of();
        this.doubt = null;
    }

    /** Whether its fields get their values from a constructor's arguments. */
    public boolean isConstructorBound() {
        return made.getKind() == ElementKind.RECORD || !Construction.hasPlainConstructor(made);
    }

    /** The names of the object's own methods that are called while it is made. */
    public Set<String> calledMethods() {
        return construction.called;
    }

    public boolean isPlain() {
        return doubt == null && arguments.isEmpty() && made.equals(type.asElement());
    }

    /** {@code firstRelease} asks for no more than release 1.0 saw. */
    public InitialValue initialOf(SettingField property, boolean firstRelease) {
        InitialValue initial = declared(property);
        if (doubt != null) {
            return initial.doubted(doubt);
        }
        Optional<Element> replacement =
                firstRelease && !property.isAccessor() ? Optional.empty() : property.replacementIn(made);
        if (replacement.isPresent()) {
            return initial.doubted(new InitialValue.Doubt(
                    property.name() + " hides a setting of " + property.owner().getSimpleName()
                            + ", so that setting's default is not what this class has."
                            + (property.isAccessor()
                                    ? "\n  Put @Setting on this method too, or remove it."
                                    : "\n  Rename it, or override the accessors and put @Setting on this field too."),
                    Site.of(replacement.get())));
        } else if (property.isAccessor()) {
            return initial;
        }
        ClassSource source = toolchain.sourceOf(property.owner());
        if (!firstRelease && isConstructorBound() && source != null && source.replacesArgument(property.name())) {
            return initial.doubted(REPLACED);
        }
        boolean changed = !arguments.containsKey(property.name()) && isChanged(property, initial, firstRelease);
        return changed ? initial.doubted(SET_ELSEWHERE) : initial;
    }

    private InitialValue declared(SettingField property) {
        ClassSource source = toolchain.sourceOf(property.owner());
        if (made.getKind() == ElementKind.RECORD) {
            return InitialValue.of(arguments.get(property.name()));
        } else if (property.isAbstract()) {
            return InitialValue.of(InitialValue.Kind.ABSENT);
        } else if (source != null && property.isAccessor()) {
            Expression result = source.resultOf(property.field().getSimpleName().toString());
            return result == null ? InitialValue.of(InitialValue.Kind.UNKNOWN) : InitialValue.of(result);
        } else if (source != null) {
            return InitialValue.of(source.initializerOf(property.name()));
        } else if (!toolchain.showsInitializers() || toolchain.sourceOf((TypeElement) conventions.user()) == null) {
            return InitialValue.of(InitialValue.Kind.HIDDEN);
        }
        return CompiledDefaults.initialOf(toolchain, made, property, Site.of(conventions.user()));
    }

    private boolean isChanged(SettingField property, InitialValue initial, boolean firstRelease) {
        if (!firstRelease && !isConstructorBound()) {
            ClassSource own = toolchain.sourceOf(property.owner());
            return construction.assigns(property.field())
                    || (own != null
                            && own.hasLombokDefault(property.name())
                            && !construction.appliesLombokDefault(property.name()))
                    || (!initial.isEmpty() && canBeChanged(property) && construction.mentions(property.field()));
        }
        // What a constructor's caller passes is no default, and no reason for doubt.
        ClassSource source = toolchain.sourceOf(property.owner());
        return (source != null && source.isSetElsewhere(property.name()))
                || (!property.owner().equals(made) && construction.assigns(property.field()) && !isParameter(property));
    }

    private boolean isParameter(SettingField property) {
        return ElementFilter.constructorsIn(made.getEnclosedElements()).stream()
                .flatMap(constructor -> constructor.getParameters().stream())
                .anyMatch(parameter -> parameter.getSimpleName().contentEquals(property.name()));
    }

    private static boolean canBeChanged(SettingField property) {
        String name = Toolchain.nameOf(property.type());
        return property.type().getKind() == TypeKind.ARRAY
                || (name.startsWith("java.util.") && !name.matches(".*\\.(Locale|UUID|Pattern|TimeUnit|Optional)"))
                || property.sectionType().isPresent();
    }

    /** The object in a field that holds a section. {@code name} is what messages call it. */
    public Section sectionIn(SettingField property, String name, @Nullable Getter getter, boolean mayBeLeftOut) {
        ConfigObject own =
                new ConfigObject(toolchain, conventions, property.sectionType().orElseThrow());
        InitialValue initial = initialOf(property, false);
        if (initial.isEmpty() && doubt == null && !construction.mentions(property.field())) {
            initial = construction
                    .soleAssignmentOf(property.field())
                    .map(InitialValue::of)
                    .orElse(initial);
        }
        if (initial.isEmpty() && initial.doubt() == null) {
            return new Section(
                    isConstructorBound() && !mayBeLeftOut
                            ? SectionModel.Presence.REQUIRED
                            : SectionModel.Presence.ABSENT,
                    own,
                    true);
        }
        CodeBlock held = fresh == null || getter == null ? null : getter.of(fresh);
        boolean isOwn = initial.isNew() || initial.kind() == InitialValue.Kind.HIDDEN;
        boolean present = initial.isNew() || (isOwn && property.isFinal());
        ConfigObject clean = initial.doubt() == null ? own.madeBy(initial, held) : null;
        if (clean != null) {
            return new Section(SectionModel.Presence.PRESENT, clean, true);
        } else if (!present && held != null && own.fresh != null) {
            held = CodeBlock.of("$T.requireNonNullElseGet($L, () -> $L)", Objects.class, held, own.fresh);
        }
        InitialValue.Doubt why = initial.doubt() != null && initial.doubt().site() != null
                ? initial.doubt()
                : new InitialValue.Doubt(
                        name + " is not just a new " + own.made.getSimpleName()
                                + "(), or a constructor changes it, so the defaults in it cannot be known at compile time."
                                + "\n  Set computed = true here, so that each instance takes them from a fresh object.",
                        Site.of(property.field()));
        return new Section(
                present ? SectionModel.Presence.PRESENT : SectionModel.Presence.UNKNOWN,
                new ConfigObject(
                        own, own.made, held, Map.of(), initial.kind() == InitialValue.Kind.HIDDEN ? null : why),
                isOwn);
    }

    /** This object as an initializer makes it, if that says all there is to know of it. */
    private @Nullable ConfigObject madeBy(InitialValue initial, @Nullable CodeBlock held) {
        Expression creation = initial.expression();
        if (creation == null) {
            return initial.kind() == InitialValue.Kind.PLAIN_OBJECT
                    ? new ConfigObject(this, made, held == null ? fresh : held, Map.of(), null)
                    : null;
        }
        try {
            TypeElement created = creation.createdType();
            Map<String, Expression> given = new HashMap<>();
            if (created.getKind() == ElementKind.RECORD) {
                Iterator<Expression> components =
                        Initializers.componentsOf(creation).iterator();
                created.getRecordComponents()
                        .forEach(each -> given.put(each.getSimpleName().toString(), components.next()));
            } else {
                Initializers.require(creation.arguments().isEmpty());
            }
            return new ConfigObject(
                    this, created, held == null && created.equals(made) && given.isEmpty() ? fresh : held, given, null);
        } catch (NotUnderstood e) {
            return null;
        }
    }
}
