package dev.pawl.cli.command;

import dev.pawl.cli.files.FileFormat;
import dev.pawl.cli.files.InputFile;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The option {@code --encoding}. */
final class EncodingOption {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Name.class,
            description = "The file's encoding, such as windows-1250 or MacRoman. Unicode needs none.")
    private @Nullable Charset encoding;

    InputFile open(Path file, @Nullable FileFormat format) {
        return new InputFile(file, encoding, format);
    }

    /** Takes Java's names, and the spellings that spreadsheets and iconv have. */
    static final class Name implements CommandLine.ITypeConverter<Charset> {
        @Override
        public Charset convert(String name) {
            String plain = Names.uniform(name)
                    .replace("macintosh", "macroman")
                    .replaceFirst("^(?:win(?:dows)?)?(?=[0-9]{3,4}$)", "cp");
            for (String spelling : List.of(name, plain)) {
                try {
                    return Charset.forName(spelling);
                } catch (IllegalArgumentException unknown) {
                    // The other spelling may be known.
                }
            }
            throw new CommandLine.TypeConversionException(Phrases.quote(name)
                    + " is not an encoding that Java knows. Write one such as UTF-8, windows-1250 or MacRoman.");
        }
    }
}
