package dev.pawl.jackson;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.util.NameTransformer;
import dev.pawl.error.PawlException;
import dev.pawl.internal.host.Binder;
import dev.pawl.jackson.internal.BoundObjects;
import java.io.IOException;

/** Reads a config object's tokens ahead, puts current keys in place of former ones, and lets Jackson bind the result. */
@SuppressWarnings("serial")
final class GroupDeserializer extends DelegatingDeserializer {
    private interface Binding {
        Object from(JsonParser parser) throws IOException;
    }

    private final Group group;
    private final NameTransformer names;

    /** {@code names} adds the prefix of a {@code @JsonUnwrapped} around the class. */
    GroupDeserializer(JsonDeserializer<?> delegate, Group group, NameTransformer names) {
        super(delegate);
        this.group = group;
        this.names = names;
    }

    @Override
    protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> delegate) {
        return new GroupDeserializer(delegate, group, names);
    }

    @Override
    public JsonDeserializer<Object> unwrappingDeserializer(NameTransformer unwrapper) {
        return new GroupDeserializer(
                _delegatee.unwrappingDeserializer(unwrapper),
                group,
                NameTransformer.chainedTransformer(unwrapper, names));
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        return bind(parser, context, tokens -> super.deserialize(tokens, context));
    }

    @Override
    public Object deserialize(JsonParser parser, DeserializationContext context, Object target) throws IOException {
        return bind(parser, context, tokens -> super.deserialize(tokens, context, target));
    }

    private Object bind(JsonParser parser, DeserializationContext context, Binding binding) throws IOException {
        // Jackson has already entered an object that has a type id.
        if (!parser.isExpectedStartObjectToken()
                && !parser.hasToken(JsonToken.FIELD_NAME)
                && !parser.hasToken(JsonToken.END_OBJECT)) {
            return binding.from(parser);
        }
        Node root = Node.read(parser, context);
        Binder.Keys keys;
        try {
            keys = new Rewrite(group, Bean.root(context, group.type(), names), root, context).run();
        } catch (PawlException e) {
            throw JsonMappingException.from(parser, e.getMessage(), e);
        }
        JsonParser tokens = root.replay(parser, context);
        try (tokens) {
            Object config = binding.from(tokens);
            BoundObjects.remember(config, keys);
            return config;
        } catch (JsonMappingException e) {
            throw parser.equals(e.getProcessor()) ? locatedAt(tokens, e) : e;
        }
    }

    /** Jackson takes an error's line from the document's parser, which is already at the end of the object. */
    private static JsonMappingException locatedAt(JsonParser tokens, JsonMappingException error) {
        JsonMappingException located;
        if (error instanceof InvalidFormatException format) {
            located = InvalidFormatException.from(
                    tokens, error.getOriginalMessage(), format.getValue(), format.getTargetType());
        } else if (error.getClass() == MismatchedInputException.class) {
            located = MismatchedInputException.from(
                    tokens, ((MismatchedInputException) error).getTargetType(), error.getOriginalMessage());
        } else {
            error.clearLocation();
            return error;
        }
        for (int step = error.getPath().size() - 1; step >= 0; step--) {
            located.prependPath(error.getPath().get(step));
        }
        return error.getCause() == null ? located : located.withCause(error.getCause());
    }
}
