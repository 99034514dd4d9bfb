package dev.pawl.locks.compiled;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.lock.GroupLock;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;

/** Reads the locks of an application's jar or war, with those of the libraries that Spring Boot has packed inside it. */
public final class JarLocks {
    private static final String CLASSES = "(?:(?:BOOT|WEB)-INF/classes/)?";
    private static final Pattern LOCK = Pattern.compile(CLASSES + CompiledLock.FOLDER + "/[^/]+\\.json");
    private static final Pattern CONFIG_CLASS = Pattern.compile(CLASSES + CompiledLock.GROUP_INDEX + "([^/]+)");
    private static final Pattern LIBRARY = Pattern.compile("(?:BOOT|WEB)-INF/lib[^/]*/[^/]+\\.jar");

    private final SortedMap<String, GroupLock> locks = new TreeMap<>();

    /** By group, the jar that has its lock. */
    private final Map<String, String> places = new HashMap<>();

    /** By name, the jar that has the class. */
    private final SortedMap<String, String> configClasses = new TreeMap<>();

    private JarLocks() {}

    /** Throws unless the jar has a lock for each of its config classes, and at least one. */
    public static List<GroupLock> read(Path jar) {
        JarLocks found = new JarLocks();
        try (ZipFile file = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(file.entries())) {
                try (InputStream in = file.getInputStream(entry)) {
                    if (LIBRARY.matcher(entry.getName()).matches()) {
                        found.readLibrary(in, jar + "!/" + entry.getName());
                    } else {
                        found.readEntry(entry.getName(), in, jar.toString());
                    }
                }
            }
        } catch (ZipException e) {
            throw new PawlException(
                    jar + " is neither a lock folder nor a jar: " + e.getMessage()
                            + ". Give the folder, not one of its files.",
                    e);
        } catch (IOException e) {
            throw TextFiles.cannot("read " + jar, e);
        }
        found.locks.values().forEach(lock -> found.configClasses.remove(lock.className()));
        if (!found.configClasses.isEmpty()) {
            String className = found.configClasses.firstKey();
            throw new PawlException(
                    found.configClasses.get(className) + " has the config class " + className
                            + ", but not its lock.\n  Build it with Pawl's plugin, or with Pawl 1.3 or later and the option -Apawl.lock.");
        } else if (found.locks.isEmpty()) {
            throw new PawlException("There is no lock in " + jar
                    + ". Give the jar that has your config classes, or their lock folder.");
        }
        return List.copyOf(found.locks.values());
    }

    private void readLibrary(InputStream jar, String place) throws IOException {
        try (ZipInputStream library = new ZipInputStream(jar)) {
            for (ZipEntry entry = library.getNextEntry(); entry != null; entry = library.getNextEntry()) {
                readEntry(entry.getName(), library, place);
            }
        }
    }

    private void readEntry(String name, InputStream content, String place) throws IOException {
        Matcher configClass = CONFIG_CLASS.matcher(name);
        if (configClass.matches()) {
            configClasses.put(configClass.group(1), place);
        } else if (LOCK.matcher(name).matches()) {
            CompiledLock compiled = parse(content, name + " in " + place);
            if (!compiled.sawDefaults()) {
                throw new PawlException("The compiler of " + place + " did not show the defaults of "
                        + compiled.next().className()
                        + ", so its lock is not complete.\n  Build the jar with javac, or give the lock folder.");
            }
            add(compiled.next(), place);
        }
    }

    /** A compiled lock holds the lock's text as a JSON string, which can be twice as long. */
    private static CompiledLock parse(InputStream content, String what) throws IOException {
        int limit = Math.toIntExact(2L * Limits.LOCK_BYTES);
        byte[] bytes = content.readNBytes(limit);
        if (bytes.length == limit) {
            throw new PawlException(what + " is larger than the limit of 64 MiB on a lock.");
        }
        try {
            return CompiledLock.parse(new String(bytes, UTF_8));
        } catch (PawlException e) {
            throw new PawlException(
                    "Cannot read " + what + ". "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "\n  Build the jar again.",
                    e);
        }
    }

    private void add(GroupLock lock, String place) {
        GroupLock twin = locks.putIfAbsent(lock.group(), lock);
        String otherPlace = places.putIfAbsent(lock.group(), place);
        if (twin != null && !twin.equals(lock)) {
            throw new PawlException("The group name " + lock.group() + " belongs to " + twin.className() + " in "
                    + otherPlace + ", and to " + lock.className() + " in " + place
                    + ".\n  Give each class a name of its own.");
        }
    }
}
