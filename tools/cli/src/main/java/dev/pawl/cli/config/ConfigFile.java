package dev.pawl.cli.config;

import dev.pawl.cli.config.syntax.Lines;
import dev.pawl.cli.config.syntax.Node;
import dev.pawl.cli.config.syntax.Syntax;
import dev.pawl.cli.files.FileErrors;
import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.InputFile;
import dev.pawl.error.PawlException;
import dev.pawl.internal.file.TextFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** A config file that has been parsed. */
public final class ConfigFile {
    /** A key is repeated in each one beneath it, so its length bounds the work. */
    private static final int LONGEST_KEY = 2_000;

    final Path path;
    final FileFormat format;
    final Syntax syntax;
    final Lines lines;

    /** There are none if the file has a fault. */
    final List<Node> documents;

    final List<Remark> faults = new ArrayList<>();
    private final InputFile input;

    public ConfigFile(Path path, InputFile input) {
        this(path, input, input.text());
    }

    private ConfigFile(Path path, InputFile input, String text) {
        this.path = path;
        this.input = input;
        this.format = input.format();
        this.syntax = Syntax.of(format);
        this.lines = new Lines(text);
        FileErrors errors = new FileErrors(input);
        List<Node> parsed = syntax.parse(lines, errors);
        parsed.forEach(document -> checkKeys(document, 0, errors));
        errors.forEach((message, line) ->
                faults.add(new Remark(toString(), line, Remark.Level.ERROR, Remark.Kind.UNREADABLE_FILE, "", message)));
        this.documents = faults.isEmpty() ? parsed : List.of();
    }

    /** The paths, without those that lead to the same file as an earlier one. */
    public static List<Path> eachOnce(List<Path> paths) {
        Set<Path> seen = new HashSet<>();
        List<Path> distinct = new ArrayList<>();
        for (Path path : paths) {
            try {
                if (seen.add(Files.isRegularFile(path) ? path.toRealPath() : path)) {
                    distinct.add(path);
                }
            } catch (IOException e) {
                throw TextFiles.cannot("read " + path, e);
            }
        }
        return distinct;
    }

    /** The format that a file's name shows. */
    public static FileFormat formatOf(Path path) {
        String name = String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
        if (name.endsWith(".properties")) {
            return FileFormat.PROPERTIES;
        } else if (name.matches(".*\\.ya?ml")) {
            return FileFormat.YAML;
        } else if (name.matches(".*\\.jsonc?")) {
            return FileFormat.JSON;
        } else if (name.endsWith(".env") || name.startsWith(".env.")) {
            return FileFormat.ENV;
        }
        throw new PawlException("The name " + path
                + " does not show the format. Add --format with properties, yaml, json or env. No other can be read.");
    }

    private void checkKeys(Node map, int lengthSoFar, FileErrors errors) {
        for (Node child : map.children()) {
            int length = lengthSoFar + child.key.length();
            if (length > LONGEST_KEY) {
                errors.add(lineOf(child), "With those above it, this key passes the limit of 2,000 characters.");
                return;
            }
            checkKeys(child, length + 1, errors);
        }
    }

    /** This file as it would be with other content. */
    ConfigFile with(String text) {
        return new ConfigFile(path, input, text);
    }

    int lineOf(Node node) {
        return lines.lineOf(node.start());
    }

    /** A key with its escapes, but without its quotes. */
    String keyAsWritten(Node node) {
        String key = node.keySpan.in(lines.text);
        return key.matches("(?s)([\"']).*\\1") ? key.substring(1, key.length() - 1) : key;
    }

    boolean hasVariables() {
        return format == FileFormat.ENV;
    }

    /** The "prod" of application-prod.yml over application.yml, or of .env.prod over .env. */
    Optional<String> profileOver(ConfigFile base) {
        String name = String.valueOf(path.getFileName());
        String baseName = String.valueOf(base.path.getFileName());
        String start = hasVariables() ? baseName + "." : withoutEnding(baseName) + "-";
        boolean isBeside = path.toAbsolutePath()
                .normalize()
                .resolveSibling(baseName)
                .equals(base.path.toAbsolutePath().normalize());
        return isBeside && name.startsWith(start)
                ? Optional.of(withoutEnding(name.substring(start.length())))
                : Optional.empty();
    }

    private static String withoutEnding(String name) {
        return name.replaceFirst("\\.[^.]*$", "");
    }

    /** Checks that the file can take this text, and returns the step that writes it. */
    Runnable prepareToWrite(String text) {
        try {
            if (path.equals(InputFile.STANDARD) || !Files.isRegularFile(path)) {
                throw new IOException("it is not a regular file. Add --dry-run to see the changes");
            } else if (!Files.isWritable(path)
                    || !Files.isWritable(path.toRealPath().resolve("..").normalize())) {
                throw new IOException("it or its folder is read-only");
            }
            Charset charset = input.charset();
            String mark = byteOrderMark(charset);
            if (!charset.newEncoder().canEncode(text)) {
                throw new IOException("a new value has a letter that " + charset + " lacks. Save the file as UTF-8");
            }
            return () -> write(charset, mark + text);
        } catch (IOException e) {
            throw TextFiles.cannot("change " + this, e);
        }
    }

    /** The text must give the very bytes that the file has, or else writing it would change more than is meant. */
    private String byteOrderMark(Charset charset) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        for (String mark : List.of("", "\uFEFF")) {
            if (Arrays.equals(bytes, (mark + lines.text).getBytes(charset))) {
                return mark;
            }
        }
        throw new IOException("it has changed meanwhile, or " + charset + " would not write it as it is");
    }

    private void write(Charset charset, String text) {
        try {
            TextFiles.replace(path, charset, out -> out.write(text));
        } catch (IOException e) {
            throw TextFiles.cannot("change " + this, e);
        }
    }

    @Override
    public String toString() {
        return input.toString();
    }
}
