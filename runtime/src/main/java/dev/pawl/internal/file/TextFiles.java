package dev.pawl.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.error.PawlException;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.HexFormat;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Pattern;

/** Reads text files in the encodings that editors save them in, and replaces files atomically. */
public final class TextFiles {
    private static final String SQLITE_MAGIC = "SQLite format 3";

    /** Writes a file's content. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private TextFiles() {}

    /** Opens UTF-8, UTF-16 or UTF-32 text, with or without a byte-order mark. Other bytes fail the read. */
    public static Reader open(Path file, long maxBytes) throws IOException {
        if (Files.size(file) > maxBytes) {
            throw new IOException("it is larger than the limit of " + (maxBytes >> 20) + " MiB");
        }
        InputStream in = new BufferedInputStream(Files.newInputStream(file));
        try {
            in.mark(4);
            byte[] start = in.readNBytes(4);
            in.reset();
            Reader text = new BufferedReader(
                    new InputStreamReader(in, charsetOf(start).newDecoder()));
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Reads a whole file, in the encodings that {@link #open} accepts. */
    public static String read(Path file, long maxBytes) throws IOException {
        try (Reader text = open(file, maxBytes)) {
            StringWriter all = new StringWriter();
            text.transferTo(all);
            return all.toString();
        }
    }

    /** As {@link #read}, for a file that people have saved, which may also be in Latin-1 as Windows extends it. */
    public static String readTyped(Path file, long maxBytes) throws IOException {
        try {
            return read(file, maxBytes);
        } catch (CharacterCodingException e) {
            String text = new String(Files.readAllBytes(file), "windows-1252");
            if (text.indexOf('\0') >= 0 || text.indexOf('\uFFFD') >= 0 || hasOtherEncoding(text)) {
                throw new IOException("its encoding is mixed or unknown. Save it as UTF-8", e);
            }
            return text;
        }
    }

    /** Whether text that was read as Latin-1 shows signs of UTF-8, or whole words outside ASCII, as Cyrillic or Chinese does. */
    private static boolean hasOtherEncoding(String text) {
        return Pattern.compile("^ï»¿|[ÂÃ][\u00A0-\u00BF]|[^\\p{ASCII}\u00A0]{4}")
                .matcher(text)
                .find();
    }

    /** Our formats all begin with an ASCII character, so the zero bytes around it give a wide encoding away. */
    public static Charset charsetOf(byte[] start) {
        String hex = HexFormat.of().formatHex(start);
        if (hex.matches("0000....")) {
            return Charset.forName("UTF-32BE");
        } else if (hex.matches("....0000")) {
            return Charset.forName("UTF-32LE");
        } else if (hex.matches("(feff|00..).*")) {
            return StandardCharsets.UTF_16BE;
        }
        return hex.matches("(fffe|..00).*") ? StandardCharsets.UTF_16LE : UTF_8;
    }

    /** Replaces {@code file} with UTF-8 text, so that a reader or a crash finds the old content or the new. */
    public static void replace(Path path, Content content) throws IOException {
        replace(path, UTF_8, content);
    }

    public static void replace(Path path, Charset charset, Content content) throws IOException {
        checkReplaceable(path);
        Path file = Files.exists(path) ? path.toRealPath() : path;
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        Files.createDirectories(folder);
        Path draft = folder.resolve(
                ".pawl-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        try {
            try (FileChannel channel =
                            FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                    Writer out =
                            new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(channel), charset))) {
                keepPermissions(file, draft);
                content.writeTo(out);
                out.flush();
                channel.force(true);
            }
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Refuses what can only have been named by mistake: a folder, a device, or a database. */
    public static void checkReplaceable(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        } else if (!Files.isRegularFile(file)) {
            throw new IOException("it is not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            if (new String(in.readNBytes(SQLITE_MAGIC.length()), UTF_8).equals(SQLITE_MAGIC)) {
                throw new IOException("it is a SQLite database. Name another file");
            }
        }
    }

    private static void keepPermissions(Path file, Path draft) throws IOException {
        if (Files.isRegularFile(file)
                && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            PosixFileAttributes old = Files.readAttributes(file, PosixFileAttributes.class);
            PosixFileAttributeView view = Files.getFileAttributeView(draft, PosixFileAttributeView.class);
            view.setPermissions(old.permissions());
            try {
                view.setGroup(old.group());
                view.setOwner(old.owner());
            } catch (FileSystemException notAllowed) {
                // Only root can change a file's owner. For other users the new file is their own, as when an editor
                // saves it.
            }
        }
    }

    /** The error for a failure to do something, such as "read a.txt". */
    public static PawlException cannot(String doing, IOException e) {
        return new PawlException("Cannot " + doing + ": " + cause(e) + ".", e);
    }

    /** Why a file could not be read or written, as the end of a sentence. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "it does not exist";
        } else if (e instanceof NotDirectoryException || e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is not a folder";
        } else if (e instanceof AccessDeniedException) {
            return "permission is denied";
        } else if (e instanceof CharacterCodingException) {
            return "it is neither UTF-8 nor UTF-16 text";
        }
        return String.valueOf(e.getMessage());
    }
}
