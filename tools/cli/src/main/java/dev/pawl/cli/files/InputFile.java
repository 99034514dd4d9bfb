package dev.pawl.cli.files;

import static java.util.Objects.requireNonNullElse;

import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import dev.pawl.internal.message.Phrases;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file that the command is given, or standard input. Its size is checked before anything is held in memory. */
public final class InputFile {
    public static final Path STANDARD = Path.of("-");

    private static final String NAME_ENCODING = "name its encoding, as in --encoding windows-1250";
    private static final Pattern FOREIGN_WORD =
            Pattern.compile("[^\\p{Punct}\\r\\n]{0,30}[^\\p{ASCII}][^\\p{Punct}\\r\\n]{0,30}");

    private static final Pattern WESTERN = Pattern.compile("[\\p{ASCII}À-ÿ&&[^ÐÝÞðýþ]]*+");

    private final String name;
    private final Path content;
    private final @Nullable Charset encoding;
    private final FileFormat format;
    private @Nullable String text;
    private boolean isGuessed;

    /** With no {@code format}, the text tells which of those for an import it has. */
    public InputFile(Path path, @Nullable Charset encoding, @Nullable FileFormat format) {
        this.name = path.equals(STANDARD) ? "standard input" : path.toString();
        this.encoding = encoding;
        try {
            FileFormat widest = requireNonNullElse(format, FileFormat.CSV);
            this.content =
                    !path.equals(STANDARD) && Files.isRegularFile(path) ? path : spool(path, widest.mostBytes + 1);
            checkSize(widest);
        } catch (IOException e) {
            throw TextFiles.cannot("read " + name, e);
        }
        this.format = format != null ? format : FileFormat.of(text());
    }

    /** A pipe has no size, and can be read only once. */
    private static Path spool(Path path, long mostBytes) throws IOException {
        Path copy = temporaryFile();
        try (InputStream in = path.equals(STANDARD) ? System.in : Files.newInputStream(path);
                OutputStream out = Files.newOutputStream(copy)) {
            byte[] buffer = new byte[1 << 16];
            long copied = 0;
            for (int count; copied < mostBytes && (count = in.read(buffer)) >= 0; copied += count) {
                out.write(buffer, 0, count);
            }
        }
        return copy;
    }

    private static Path temporaryFile() throws IOException {
        Path file = Files.createTempFile("pawl-", ".tmp");
        file.toFile().deleteOnExit();
        return file;
    }

    private void checkSize(FileFormat kind) throws IOException {
        long bytes = Files.size(content);
        if (bytes > kind.mostBytes) {
            throw new IOException("it is larger than the limit of " + (kind.mostBytes >> 20) + " MiB for " + kind.noun
                    + (kind == FileFormat.EXPORT ? ". Copy the tables with the database's own tools" : ". Split it"));
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes * kind.leastHeapForLine > heap) {
            long needed = Math.max(3 * bytes, countLines() * kind.leastHeapForLine);
            if (needed > heap) {
                throw new IOException("it is past the limit of what fits into Java's " + (heap >> 20)
                        + " MiB of memory. Give Java more, as in: java -Xmx" + (1 + (needed >> 28))
                        + "g -jar pawl.jar");
            }
        }
    }

    /** Those with a letter or a digit. */
    private long countLines() throws IOException {
        long lines = 0;
        boolean isCounted = false;
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(content)) {
            for (int count; (count = in.read(buffer)) >= 0; ) {
                for (int i = 0; i < count; i++) {
                    if (buffer[i] == '\n' || buffer[i] == '\r') {
                        isCounted = false;
                    } else if (!isCounted && Character.isLetterOrDigit(buffer[i])) {
                        isCounted = true;
                        lines++;
                    }
                }
            }
        }
        return lines;
    }

    public FileFormat format() {
        return format;
    }

    public String text() {
        if (text == null) {
            try {
                text = encoding == null ? detect() : decode(encoding);
            } catch (IOException e) {
                throw TextFiles.cannot("read " + name, e);
            }
        }
        return text;
    }

    /** The encoding in which {@link #text} was read. */
    public Charset charset() {
        text();
        if (encoding != null || isGuessed) {
            return requireNonNullElse(encoding, Charset.forName("windows-1252"));
        }
        try (InputStream in = Files.newInputStream(content)) {
            return TextFiles.charsetOf(in.readNBytes(4));
        } catch (IOException e) {
            throw TextFiles.cannot("read " + name, e);
        }
    }

    private String detect() throws IOException {
        try {
            return TextFiles.read(content, Long.MAX_VALUE);
        } catch (CharacterCodingException notUnicode) {
            isGuessed = true;
            try {
                return TextFiles.readTyped(content, Long.MAX_VALUE);
            } catch (IOException e) {
                throw new IOException(e.getMessage() + ", or " + NAME_ENCODING, e);
            }
        }
    }

    private String decode(Charset charset) throws IOException {
        byte[] bytes = Files.readAllBytes(content);
        if (charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1) {
            // A code page would take any bytes, those of Unicode too.
            try {
                if (TextFiles.read(content, Long.MAX_VALUE).length() != bytes.length) {
                    throw new IOException("it is Unicode text, and not " + charset + ". Leave out --encoding");
                }
            } catch (CharacterCodingException asExpected) {
                // It is no Unicode.
            }
        }
        try {
            String decoded = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return decoded.startsWith("\uFEFF") ? decoded.substring(1) : decoded;
        } catch (CharacterCodingException e) {
            throw new IOException("it is not " + charset + " text. Give --encoding the one that it was saved in", e);
        }
    }

    /** Hands the content to a reader that takes a file in Unicode. */
    public void asUnicodeFile(Consumer<Path> reader) {
        Path file = content;
        try {
            if (encoding != null) {
                file = Files.writeString(temporaryFile(), text());
                text = null;
            }
            reader.accept(file);
        } catch (IOException e) {
            throw TextFiles.cannot("read " + name, e);
        } catch (PawlException e) {
            String message = String.valueOf(e.getMessage());
            throw message.startsWith("Cannot read " + file)
                    ? new PawlException(
                            message.replace(file.toString(), name)
                                    + (e.getCause() instanceof CharacterCodingException
                                            ? " Save it as UTF-8, or " + NAME_ENCODING + "."
                                            : ""),
                            e)
                    : e;
        }
    }

    /** If the encoding is a guess, shows what that has made of some of the file's texts, which must hold no secret. */
    public Optional<String> guessAbout(Stream<String> texts) {
        if (!isGuessed) {
            return Optional.empty();
        }
        List<String> words = texts.filter(each -> each.chars().anyMatch(c -> c > 0x7F))
                .flatMap(each -> FOREIGN_WORD.matcher(each).results())
                .map(word -> word.group().strip())
                .distinct()
                .toList();
        // Latin-1 is that format's own encoding, in which the application has read the file too.
        boolean isAsDefined = format == FileFormat.PROPERTIES && words.stream().allMatch(WESTERN.asMatchPredicate());
        return words.isEmpty() || isAsDefined
                ? Optional.empty()
                : Optional.of(name + " is not Unicode, so it was read as windows-1252. If this text is wrong, "
                        + NAME_ENCODING + ":" + Phrases.lines(words));
    }

    /** As {@link #guessAbout}, for a file that holds no secret. */
    public Optional<String> guessAboutAll() {
        return guessAbout(text().lines());
    }

    @Override
    public String toString() {
        return name;
    }
}
