package dev.pawl.fuzz;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.error.PawlException;
import dev.pawl.internal.archive.ArchiveKind;
import dev.pawl.internal.archive.ArchiveReader;
import dev.pawl.internal.client.ClientVersion;
import dev.pawl.internal.conversion.Conversion;
import dev.pawl.internal.file.PropertiesFile;
import dev.pawl.internal.json.Json;
import dev.pawl.internal.local.KeyIndex;
import dev.pawl.internal.local.Parts;
import dev.pawl.internal.lock.LockFormat;
import dev.pawl.internal.model.Conditions;
import dev.pawl.internal.type.Scalar;
import dev.pawl.internal.type.Shape;
import dev.pawl.internal.type.Subtyping;
import dev.pawl.internal.type.TextForm;
import dev.pawl.internal.type.UserCode;
import dev.pawl.testing.RandomTypes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The parsers that Pawl has of its own, as targets for Jazzer: {@code mvn -Pfuzz,test-libraries -pl runtime test -Dtarget=Durations}.
 * Each may refuse its input with a {@link PawlException}, and throw nothing else. What it takes must read back the same.
 */
public final class Targets {
    private static final Path FILE =
            UserCode.call("Making a file", () -> Files.createTempFile("pawl-fuzz", ".properties"));

    static {
        FILE.toFile().deleteOnExit();
    }

    private Targets() {}

    /** The result, unless the input is refused. */
    private static <T> Optional<T> parsed(Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (PawlException refused) {
            return Optional.empty();
        }
    }

    private static void checkRoundTrip(Shape type, String text) {
        parsed(() -> TextForm.read(type, text))
                .ifPresent(value -> assertThat(TextForm.read(type, TextForm.write(type, value)))
                        .isEqualTo(value));
    }

    public static final class Types {
        private Types() {}

        public static void fuzzerTestOneInput(byte[] input) {
            parsed(() -> Shape.parse(new String(input, UTF_8))).ifPresent(type -> {
                assertThat(Shape.parse(type.toString())).isEqualTo(type);
                assertThat(Subtyping.isSubtype(type, type)).isTrue();
            });
        }
    }

    /** The first two bytes choose the type. */
    public static final class Texts {
        private Texts() {}

        public static void fuzzerTestOneInput(byte[] input) {
            if (input.length >= 2) {
                Shape type = new RandomTypes(0x9E3779B97F4A7C15L * (input[0] * 256 + input[1])).shape(2);
                checkRoundTrip(type, new String(input, 2, input.length - 2, UTF_8));
            }
        }
    }

    public static final class Durations {
        private Durations() {}

        public static void fuzzerTestOneInput(byte[] input) {
            List.of(Scalar.DURATION, Scalar.PERIOD, Scalar.SIZE)
                    .forEach(type -> checkRoundTrip(type, new String(input, UTF_8)));
        }
    }

    public static final class PropertyFiles {
        private static final KeyIndex KEYS = new KeyIndex(
                List.of(new KeyIndex.Target(List.of("a"), Shape.parse("Mapping<Sequence<Record{b:int}>>"))));

        private PropertyFiles() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            Files.write(FILE, input);
            parsed(() -> {
                Parts parts = new Parts(true);
                PropertiesFile.read(FILE)
                        .entries()
                        .forEach(entry -> KEYS.find(entry.key())
                                .ifPresent(match -> parts.add(match, entry.key(), entry.value())));
                return parts.build(Shape.parse("Mapping<Sequence<Record{b:int}>>"), () -> Json.Null.INSTANCE);
            });
        }
    }

    public static final class ClientVersions {
        private ClientVersions() {}

        public static void fuzzerTestOneInput(byte[] input) {
            ClientVersion other = ClientVersion.read("1.2.3-rc.1").orElseThrow();
            ClientVersion.read(new String(input, UTF_8))
                    .ifPresent(version -> assertThat(Integer.signum(version.compareTo(other)))
                            .isEqualTo(-Integer.signum(other.compareTo(version))));
        }
    }

    public static final class Locks {
        private Locks() {}

        public static void fuzzerTestOneInput(byte[] input) {
            parsed(() -> LockFormat.read(new String(input, UTF_8)))
                    .map(LockFormat::write)
                    .ifPresent(text ->
                            assertThat(LockFormat.write(LockFormat.read(text))).isEqualTo(text));
        }
    }

    public static final class Exports {
        private Exports() {}

        public static void fuzzerTestOneInput(byte[] input) throws IOException {
            Files.write(FILE, input);
            parsed(() -> ArchiveReader.read(ArchiveKind.EXPORT, FILE));
        }
    }

    /** What is taken must read back the same, and a rule's conditions must be the same by the short way. */
    public static final class JsonTexts {
        private static final Conditions TENANT = Conditions.NONE.with("t", "a");

        private JsonTexts() {}

        public static void fuzzerTestOneInput(byte[] input) {
            String text = new String(input, UTF_8);
            Optional<Json> value = parsed(() -> Json.parse(text));
            value.ifPresent(json -> assertThat(Json.parse(json.toString())).isEqualTo(json));
            assertThat(parsed(() -> Json.parse(" " + text))).isEqualTo(value);
            assertThat(parsed(() -> Conditions.parse(text, TENANT)))
                    .isEqualTo(parsed(() -> Conditions.fromJson(Json.parse(text))));
        }
    }

    public static final class Conversions {
        private Conversions() {}

        public static void fuzzerTestOneInput(byte[] input) {
            parsed(() -> Conversion.parse(new String(input, UTF_8)))
                    .ifPresent(conversion -> assertThat(
                                    Conversion.parse(conversion.spelling()).spelling())
                            .isEqualTo(conversion.spelling()));
        }
    }
}
