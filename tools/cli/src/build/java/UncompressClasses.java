import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Stores the files that most commands load without compression. The jar grows by a sixth, and starts sooner. */
public final class UncompressClasses {
    private static final Pattern LOADED_AT_START =
            Pattern.compile("/(dev/pawl|picocli|org/sqlite)/.*\\.class|/org/sqlite/native/Linux/x86_64/.*\\.so");

    private UncompressClasses() {}

    public static void main(String[] arguments) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(arguments[0]), Map.of("noCompression", "true"));
                Stream<Path> files = Files.walk(jar.getPath("/"))) {
            for (Path file : files.filter(
                            each -> LOADED_AT_START.matcher(each.toString()).matches())
                    .toList()) {
                byte[] content = Files.readAllBytes(file);
                FileTime time = Files.getLastModifiedTime(file);
                Files.delete(file);
                Files.setLastModifiedTime(Files.write(file, content), time);
            }
        }
    }
}
