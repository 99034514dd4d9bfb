package dev.pawl.cli.command;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.GroupReconciliation;
import dev.pawl.Registry;
import dev.pawl.SettingGroup;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.lock.GroupLock;
import dev.pawl.version.Outcome;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Loads the generated declarations of an application, to work with its real upgrade operations. */
final class CompiledBuild {
    private CompiledBuild() {}

    static List<GroupReconciliation> plan(LockArgument recorded, String classPath, Registry registry) {
        List<GroupReconciliation> plans = new ArrayList<>();
        use(recorded, classPath, groups -> groups.forEach(group -> plans.add(registry.plan(group))));
        return plans;
    }

    /** Does some work with a group for each lock that is deployed, while their classes can be loaded. */
    static void use(LockArgument recorded, String classPath, Consumer<List<SettingGroup>> work) {
        try (URLClassLoader loader = new URLClassLoader(urlsOf(classPath), CompiledBuild.class.getClassLoader())) {
            List<SettingGroup> groups = recorded.locks().stream()
                    .filter(GroupLock::isDeployed)
                    .map(lock -> load(lock, loader))
                    .toList();
            checkSameAsLock(groups, recorded);
            work.accept(groups);
        } catch (IOException e) {
            throw TextFiles.cannot("read the class path", e);
        }
    }

    private static SettingGroup load(GroupLock lock, ClassLoader loader) {
        String className = GroupLock.liveClassOf(lock.className());
        try {
            Field constant = loader.loadClass(className).getField(GroupLock.GROUP_CONSTANT);
            constant.setAccessible(true);
            return (SettingGroup) constant.get(null);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new PawlException(
                    "Cannot load " + className + ": " + requireNonNullElse(e.getCause(), e)
                            + "\n  Give --classpath the application's classes, such as target/classes, and the libraries that its upgrade operations use. A Spring Boot jar hides both.",
                    e);
        }
    }

    /** A plan of some other build would pass for a plan of this lock. */
    private static void checkSameAsLock(List<SettingGroup> groups, LockArgument recorded) {
        try (Registry built = Registry.inMemory()) {
            groups.forEach(built::declare);
            Map<String, Integer> sizes = groups.stream()
                    .collect(Collectors.toMap(
                            SettingGroup::name, group -> group.declarations().size(), Math::max));
            for (GroupReconciliation lock : recorded.plan(built)) {
                boolean same = lock.settings().stream().allMatch(setting -> setting.outcome() == Outcome.UP_TO_DATE)
                        && lock.releaseNotes().isEmpty();
                if (!same || lock.settings().size() != sizes.getOrDefault(lock.name(), 0)) {
                    throw new PawlException("The classes on the class path are not the build of the lock of "
                            + lock.name() + ". Record the lock, and build again.");
                }
            }
        }
    }

    /** As for java, an entry that ends in {@code *} is every jar of its folder. */
    private static URL[] urlsOf(String classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            if (entry.endsWith("*")) {
                try (DirectoryStream<Path> jars =
                        Files.newDirectoryStream(Path.of(entry.substring(0, entry.length() - 1)), "*.jar")) {
                    for (Path jar : jars) {
                        urls.add(jar.toUri().toURL());
                    }
                }
            } else {
                urls.add(Path.of(entry).toUri().toURL());
            }
        }
        return urls.toArray(URL[]::new);
    }
}
