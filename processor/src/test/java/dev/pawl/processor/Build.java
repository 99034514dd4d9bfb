package dev.pawl.processor;

import static com.google.common.truth.Truth.assertThat;

import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.internal.type.UserCode;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** The result of one compile, whose classes can be run. */
final class Build {
    final boolean succeeded;
    final Path output;
    /** Each as {@code KIND line: message}. */
    final List<String> diagnostics;

    private ClassLoader loader;

    Build(boolean succeeded, List<Diagnostic<? extends JavaFileObject>> diagnostics, Path output) {
        this.succeeded = succeeded;
        this.output = output;
        this.diagnostics = diagnostics.stream()
                .map(each -> each.getKind() + " " + each.getLineNumber() + ": " + each.getMessage(Locale.ROOT))
                .toList();
    }

    Build assertClean() {
        assertThat(diagnostics).isEmpty();
        assertThat(succeeded).isTrue();
        return this;
    }

    /** The compile has succeeded, with this warning or note and no other word. */
    Build assertAdvice(String kind, String tag, String... words) {
        assertOnly(kind, words);
        assertThat(diagnostics.get(0)).contains(": [pawl:" + tag + "] ");
        assertThat(succeeded).isTrue();
        return this;
    }

    /** The compile has failed with this error and no other word. */
    void assertError(int line, String tag, String... words) {
        assertOnly("ERROR " + line + ": [pawl:" + tag + "] ", words);
        assertThat(succeeded).isFalse();
    }

    void assertOnly(String start, String... words) {
        assertThat(diagnostics).hasSize(1);
        assertThat(diagnostics.get(0)).startsWith(start);
        Arrays.stream(words).forEach(assertThat(diagnostics.get(0))::contains);
    }

    /** The tag of each error, in order. */
    List<String> errorTags() {
        return diagnostics.stream()
                .filter(each -> each.startsWith("ERROR"))
                .map(each -> each.replaceFirst("(?s).*?\\[pawl:([a-z-]+)].*", "$1"))
                .toList();
    }

    SettingGroup group(String liveClass) {
        return UserCode.call("Loading", () -> {
            Field constant = load(liveClass).getField("SETTING_GROUP");
            constant.setAccessible(true);
            return (SettingGroup) constant.get(null);
        });
    }

    /** Binds {@code LiveConfig}. */
    Object bind(Registry registry) {
        return invoke(load("LiveConfig"), null, "bind", registry);
    }

    /** Calls a static method {@code run} of the class {@code Main}. */
    Object run(Registry registry) {
        return invoke(load("Main"), null, "run", registry);
    }

    static Object call(Object target, String method, Object... arguments) {
        return invoke(target.getClass(), target, method, arguments);
    }

    private static Object invoke(Class<?> type, Object target, String name, Object... arguments) {
        return UserCode.call(name, () -> {
            Method method = type.getDeclaredMethod(
                    name, Arrays.stream(arguments).map(Object::getClass).toArray(Class<?>[]::new));
            method.setAccessible(true);
            try {
                return method.invoke(target, arguments);
            } catch (InvocationTargetException e) {
                throw new IllegalStateException(e.getCause());
            }
        });
    }

    Class<?> load(String name) {
        return UserCode.call("Loading", () -> {
            if (loader == null) {
                loader = new URLClassLoader(
                        new URL[] {output.toUri().toURL()}, getClass().getClassLoader());
            }
            return loader.loadClass("shop." + name);
        });
    }
}
