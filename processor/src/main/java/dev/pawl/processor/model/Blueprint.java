package dev.pawl.processor.model;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.TypeName;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How generated code makes an object of a config class with every setting in it.
 *
 * @param isReachable whether generated code can name the type
 * @param created what follows {@code new}
 * @param arguments the fields whose values the constructor takes, in order; the others are set afterwards
 * @param cannotCreate why no object can be made, if none can
 * @param cannotFill why an object that exists cannot be given every value, if it cannot
 * @param implementation null unless the type is an interface, all of whose members are arguments
 */
public record Blueprint(
        TypeName type,
        boolean isReachable,
        CodeBlock created,
        List<String> arguments,
        @Nullable String cannotCreate,
        @Nullable String cannotFill,
        @Nullable Implementation implementation) {}
