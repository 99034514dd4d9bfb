package dev.pawl.jackson;

import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.annotation.JsonPOJOBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.BuilderBasedDeserializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.pawl.internal.host.IndexFile;

/** Wraps the deserializer of each config class whose settings have changed. Jackson reads every other class by itself. */
@SuppressWarnings("serial")
final class GroupModifier extends BeanDeserializerModifier {
    private final ObjectCodec mapper;

    GroupModifier(ObjectCodec mapper) {
        this.mapper = mapper;
    }

    @Override
    public JsonDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription description, JsonDeserializer<?> deserializer) {
        Class<?> built =
                deserializer instanceof BuilderBasedDeserializer ? productOf(description) : description.getBeanClass();
        for (Class<?> type = built; type != null; type = type.getSuperclass()) {
            IndexFile index = IndexFile.of(type).orElse(null);
            if (index != null) {
                return index.needsHelp()
                        ? new GroupDeserializer(deserializer, Group.of(index, type, built, mapper), NameTransformer.NOP)
                        : deserializer;
            }
        }
        return deserializer;
    }

    private static Class<?> productOf(BeanDescription builder) {
        JsonPOJOBuilder.Value style = builder.findPOJOBuilderConfig();
        AnnotatedMethod build =
                builder.findMethod(style == null ? JsonPOJOBuilder.DEFAULT_BUILD_METHOD : style.buildMethodName, null);
        return build == null ? builder.getBeanClass() : build.getType().getRawClass();
    }
}
