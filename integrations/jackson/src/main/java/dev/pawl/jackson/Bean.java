package dev.pawl.jackson;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.databind.AnnotationIntrospector;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.PropertyNamingStrategy;
import com.fasterxml.jackson.databind.introspect.AnnotatedField;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.pawl.internal.host.FormerKeys;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A config class or a section, with the keys that Jackson gives its properties, and its place in the document. */
final class Bean {
    /** One property of a bean. */
    record Property(Bean bean, BeanPropertyDefinition definition) {
        String key() {
            return bean.names.transform(definition.getName());
        }

        /** Whether Jackson reads a key into this property. */
        boolean hasKey(String key) {
            return bean.areSame(key, key());
        }

        boolean hasAlias(String key) {
            return Stream.of(definition.getPrimaryMember(), definition.getField(), definition.getGetter())
                    .filter(Objects::nonNull)
                    .map(bean.annotations()::findPropertyAliases)
                    .filter(Objects::nonNull)
                    .flatMap(List::stream)
                    .anyMatch(alias -> bean.areSame(key, alias.getSimpleName()));
        }

        /** False for a setter or a creator's parameter that has kept its name while its field was renamed. */
        boolean hasFieldOfItsOwn() {
            return Stream.<Class<?>>iterate(bean.type.getRawClass(), Objects::nonNull, Class::getSuperclass)
                    .flatMap(type -> Stream.of(type.getDeclaredFields()))
                    .anyMatch(field -> FormerKeys.areAlike(field.getName(), definition.getInternalName()));
        }

        @Nullable
        NameTransformer unwrapper() {
            return bean.annotations().findUnwrappingNameTransformer(definition.getPrimaryMember());
        }

        /** The property's own class as a bean. */
        Bean asSection() {
            JavaType type = definition.getPrimaryType();
            NameTransformer unwrapper = unwrapper();
            return new Bean(
                    bean.context,
                    type.isReferenceType() ? type.getContentType() : type,
                    this,
                    unwrapper == null
                            ? NameTransformer.NOP
                            : NameTransformer.chainedTransformer(bean.names, unwrapper));
        }

        /** The key with those of the sections around it, for a message. */
        String path() {
            return bean.path() + key();
        }
    }

    final JavaType type;
    private final DeserializationContext context;
    private final @Nullable Property holder;
    private final NameTransformer names;
    private final BeanDescription description;
    private final List<Property> properties;

    private Bean(DeserializationContext context, JavaType type, @Nullable Property holder, NameTransformer names) {
        this.context = context;
        this.type = type;
        this.holder = holder;
        this.names = names;
        BeanDescription own = context.getConfig().introspect(type);
        Class<?> builder = own.findPOJOBuilder();
        this.description =
                builder == null ? own : context.getConfig().introspectForBuilder(context.constructType(builder), own);
        this.properties = description.findProperties().stream()
                .filter(definition -> definition.getPrimaryMember() != null)
                .map(definition -> new Property(this, definition))
                .toList();
    }

    static Bean root(DeserializationContext context, Class<?> type, NameTransformer names) {
        return new Bean(context, context.constructType(type), null, names);
    }

    private AnnotationIntrospector annotations() {
        return context.getAnnotationIntrospector();
    }

    /** The property of a field. Where only a constructor's parameter has its {@code @JsonProperty}, {@code key} ties the two. */
    Optional<Property> propertyOf(String field, @Nullable String key) {
        return Stream.<Predicate<BeanPropertyDefinition>>of(
                        each -> each.getName().equals(key),
                        each -> each.getInternalName().equals(field)
                                || (each.hasField() && each.getField().getName().equals(field)),
                        each -> FormerKeys.areAlike(each.getInternalName(), field.replaceFirst("^is(?=\\p{Lu})", "")),
                        each -> FormerKeys.areAlike(each.getName(), field))
                .flatMap(test -> properties.stream().filter(property -> test.test(property.definition)))
                .findFirst();
    }

    /** The property that takes a key in this bean's object. It may be that of another bean which is unwrapped into it. */
    Optional<Property> takerOf(String key) {
        return holder != null && holder.unwrapper() != null ? holder.bean.takerOf(key) : ownTakerOf(key);
    }

    private Optional<Property> ownTakerOf(String key) {
        return properties.stream()
                .flatMap(each -> each.unwrapper() != null
                        ? each.asSection().ownTakerOf(key).stream()
                        : Stream.of(each).filter(plain -> plain.hasKey(key) || plain.hasAlias(key)))
                .findFirst();
    }

    /** This bean's object in the document, if it has one. */
    Optional<Node> findIn(Node root) {
        Property section = holder;
        if (section == null) {
            return Optional.of(root);
        }
        Optional<Node> around = section.bean.findIn(root);
        return section.unwrapper() != null
                ? around
                : around.stream()
                        .flatMap(node -> node.find(key -> section.hasKey(key) || section.hasAlias(key)).stream())
                        .reduce((first, last) -> last)
                        .map(Node.Member::value)
                        .filter(Node::isObject);
    }

    /** As {@link #findIn}, but it adds the objects that are missing. */
    Node makeIn(Node root) {
        Optional<Node> found = findIn(root);
        if (found.isPresent()) {
            return found.get();
        }
        Property section = requireNonNull(holder);
        Node around = section.bean.makeIn(root);
        if (section.unwrapper() != null) {
            return around;
        }
        Node made = Node.emptyObject();
        around.members.removeIf(
                member -> section.hasKey(member.key().text()) && member.value().isNull());
        around.add(section.key(), made);
        return made;
    }

    /** The keys that lead to this bean's object, each with a dot after it. */
    String path() {
        return holder == null ? "" : holder.unwrapper() != null ? holder.bean.path() : holder.path() + ".";
    }

    boolean areSame(String key, String other) {
        JsonFormat.Value format = annotations().findFormat(description.getClassInfo());
        Boolean ignoresCase =
                format == null ? null : format.getFeature(JsonFormat.Feature.ACCEPT_CASE_INSENSITIVE_PROPERTIES);
        return requireNonNullElse(ignoresCase, context.isEnabled(MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES))
                ? key.equalsIgnoreCase(other)
                : key.equals(other);
    }

    /** The key that a {@code @JsonProperty} with this text would give. */
    String explicitKey(String text) {
        return names.transform(text);
    }

    /** The key that a field of this name would have here. A strategy may ask for the field, and gets another of this bean. */
    String keyOf(String field) {
        PropertyNamingStrategy strategy = namingStrategy();
        DeserializationConfig config = context.getConfig();
        AnnotatedMember member =
                properties.isEmpty() ? null : properties.get(0).definition.getPrimaryMember();
        String key = field;
        if (strategy != null && member instanceof AnnotatedField other) {
            key = strategy.nameForField(config, other, field);
        } else if (strategy != null && member instanceof AnnotatedMethod other) {
            key = strategy.nameForSetterMethod(config, other, field);
        } else if (strategy != null && member instanceof AnnotatedParameter other) {
            key = strategy.nameForConstructorParameter(config, other, field);
        }
        return names.transform(key);
    }

    private @Nullable PropertyNamingStrategy namingStrategy() {
        DeserializationConfig config = context.getConfig();
        Object stated = annotations().findNamingStrategy(description.getClassInfo());
        if (stated instanceof Class<?> strategy) {
            return (PropertyNamingStrategy) ClassUtil.createInstance(strategy, config.canOverrideAccessModifiers());
        }
        return stated instanceof PropertyNamingStrategy strategy ? strategy : config.getPropertyNamingStrategy();
    }
}
