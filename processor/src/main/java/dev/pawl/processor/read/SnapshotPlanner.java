package dev.pawl.processor.read;

import dev.pawl.processor.model.SnapshotPlan;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds a way to fill an instance of a config class with every setting: through a constructor, fields and setters. */
final class SnapshotPlanner {
    private final Toolchain toolchain;
    private final TypeElement type;
    private final Map<String, VariableElement> fields = new LinkedHashMap<>();
    private final Map<String, List<ExecutableElement>> methods;

    SnapshotPlanner(Toolchain toolchain, TypeElement type, List<VariableElement> settings) {
        this.toolchain = toolchain;
        this.type = type;
        settings.forEach(field -> fields.put(field.getSimpleName().toString(), field));
        this.methods = ElementFilter.methodsIn(type.getEnclosedElements()).stream()
                .collect(Collectors.groupingBy(method -> method.getSimpleName().toString()));
    }

    /** The plan whose constructor takes the most settings, or null if some setting cannot be put in. */
    @Nullable
    SnapshotPlan plan() {
        return toolchain.constructorsOf(type).stream()
                .filter(constructor -> constructor.getParameters().stream().allMatch(this::isSetting))
                .sorted(Comparator.comparingInt(
                        constructor -> -constructor.getParameters().size()))
                .flatMap(constructor -> planWith(constructor).stream())
                .findFirst()
                .orElse(null);
    }

    private boolean isSetting(VariableElement parameter) {
        VariableElement field = fields.get(parameter.getSimpleName().toString());
        return field != null && toolchain.types.isSameType(field.asType(), parameter.asType());
    }

    private Optional<SnapshotPlan> planWith(ExecutableElement constructor) {
        List<String> arguments = constructor.getParameters().stream()
                .map(parameter -> parameter.getSimpleName().toString())
                .toList();
        Map<String, String> setters = new HashMap<>();
        for (Map.Entry<String, VariableElement> field : fields.entrySet()) {
            boolean assignable = toolchain.isReachable(field.getValue(), type)
                    && !field.getValue().getModifiers().contains(Modifier.FINAL);
            if (!assignable && !arguments.contains(field.getKey())) {
                String setter = "set" + Character.toUpperCase(field.getKey().charAt(0))
                        + field.getKey().substring(1);
                if (methods.getOrDefault(setter, List.of()).stream()
                        .noneMatch(method -> sets(method, field.getValue()))) {
                    return Optional.empty();
                }
                setters.put(field.getKey(), setter);
            }
        }
        return Optional.of(new SnapshotPlan(arguments, setters));
    }

    /** A method of a class with final fields returns a copy, and sets nothing. */
    private boolean sets(ExecutableElement method, VariableElement field) {
        return toolchain.isCallable(method)
                && !method.getModifiers().contains(Modifier.STATIC)
                && !field.getModifiers().contains(Modifier.FINAL)
                && method.getParameters().size() == 1
                && toolchain.types.isSameType(method.getParameters().get(0).asType(), field.asType());
    }
}
