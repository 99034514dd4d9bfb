package dev.pawl.processor.fix;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.internal.file.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** The text of a Java file, in an encoding that writes each untouched byte back as it was. */
public record SourceFile(Path path, Charset charset, String text) {
    /** {@code declared} is the build's encoding. A file that is in another still keeps its bytes. */
    public static SourceFile read(Path path, Charset declared) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        // Java's UTF-16 reads either order of bytes, but writes only one.
        List<Charset> likely = declared.equals(StandardCharsets.UTF_16)
                ? List.of(declared, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)
                : List.of(declared, UTF_8);
        Charset charset = likely.stream()
                .filter(each -> Arrays.equals(new String(bytes, each).getBytes(each), bytes))
                .findFirst()
                .orElse(StandardCharsets.ISO_8859_1);
        return new SourceFile(path, charset, new String(bytes, charset));
    }

    /** Replaces the file in one step, so that a crash leaves the old text or the new. */
    public void replaceWith(String edited) throws IOException {
        if (!Files.isWritable(path)) {
            throw new IOException("it is read-only");
        }
        TextFiles.replace(path, charset, out -> out.write(edited));
    }
}
