package dev.pawl.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.pawl.internal.json.Json;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Advice;
import dev.pawl.processor.report.Finding;
import dev.pawl.processor.report.Fix;
import dev.pawl.processor.report.Inquiry;
import dev.pawl.processor.report.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * An error that a compile in the mode {@code fix} has found. It lies in the class output until {@link FixStep} takes it.
 *
 * @param file null if the compile has no source for its place
 * @param place the class and the member that it is at
 * @param fix null unless one is certain
 * @param effect what that fix does to stored values; empty if nothing
 * @param inquiry null if the fix is certain, or there is nothing to ask
 * @param files the source of each class that an answer may edit
 */
public record CompiledError(
        String message,
        @Nullable Path file,
        long line,
        @Nullable Site place,
        @Nullable Fix fix,
        String effect,
        @Nullable Inquiry inquiry,
        Map<String, Path> files) {
    private static final String FILE = "META-INF/pawl/errors.json";

    /** {@code locate} is empty where the compile has no source. */
    public static CompiledError of(Finding finding, Function<Site, Optional<Toolchain.Location>> locate) {
        Optional<Toolchain.Location> location =
                Optional.ofNullable(finding.site()).flatMap(locate);
        Advice.Certain certain = finding.advice() instanceof Advice.Certain advice ? advice : null;
        Inquiry inquiry = certain != null || finding.inquiry() == null
                ? null
                : finding.inquiry().get();
        Map<String, Path> files = new TreeMap<>();
        if (inquiry != null) {
            inquiry.sites()
                    .forEach(site -> locate.apply(site).ifPresent(found -> files.put(site.className(), found.file())));
        }
        return new CompiledError(
                finding.tag() + " " + finding.message(),
                location.map(Toolchain.Location::file).orElse(null),
                location.map(Toolchain.Location::line).orElse(0L),
                finding.site() == null ? null : finding.site().at(""),
                certain == null ? null : certain.choice().fix(),
                certain == null ? "" : certain.effect(),
                inquiry,
                files);
    }

    /** This error with the fix that the developer has chosen, in that fix's file. */
    CompiledError answered(Fix chosen, String itsEffect) {
        Path edited = files.get(chosen.site().className());
        return new CompiledError(
                message,
                edited,
                Objects.equals(edited, file) ? line : 1,
                chosen.site(),
                chosen,
                itsEffect,
                null,
                files);
    }

    public static void writeAll(List<CompiledError> errors, Filer filer) throws IOException {
        try (OutputStream out =
                filer.createResource(StandardLocation.CLASS_OUTPUT, "", FILE).openOutputStream()) {
            out.write(new Json.Arr(errors.stream().map(CompiledError::toJson).toList())
                    .toString()
                    .getBytes(UTF_8));
        }
    }

    /** Reads what a compile has left in a folder of classes, and removes it. It is empty if the processor has not run. */
    public static Optional<List<CompiledError>> takeAll(Path classes) throws IOException {
        Path file = classes.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        String text = Files.readString(file);
        Files.delete(file);
        return Optional.of(
                Json.parse(text).asArray().stream().map(CompiledError::fromJson).toList());
    }

    private Json toJson() {
        JsonFields fields = new JsonFields()
                .put("message", message)
                .put("file", Objects.toString(file, null))
                .put("line", line)
                .put("effect", effect);
        if (place != null) {
            fields.put("class", place.className()).put("member", place.member());
        }
        return fields.put("fix", fix == null ? null : fix.toJson())
                .put("inquiry", inquiry == null ? null : inquiry.toJson())
                .put("files", Json.ofStrings(files))
                .toJson();
    }

    private static CompiledError fromJson(Json json) {
        Map<String, Path> files = new TreeMap<>();
        json.stringMap("files").forEach((type, file) -> files.put(type, Path.of(file)));
        Site place = json.find("class")
                .map(name -> new Site(name.asString(), json.get("member").asString(), ""))
                .orElse(null);
        return new CompiledError(
                json.get("message").asString(),
                json.find("file").map(name -> Path.of(name.asString())).orElse(null),
                json.get("line").asLong(),
                place,
                json.find("fix").map(Fix::fromJson).orElse(null),
                json.get("effect").asString(),
                json.find("inquiry").map(Inquiry::fromJson).orElse(null),
                files);
    }

    /** What was done, once its fix is made. */
    String asFixed() {
        Fix made = requireNonNull(fix);
        Site site = made.site();
        return "Fixed " + requireNonNull(file).getFileName() + ", "
                + (site.member().isEmpty() ? site.className() : site.member()) + ": "
                + made.instruction("").replace(" and add:", " and added:").replaceFirst("^add:", "added:")
                + (effect.isEmpty() ? "" : "\n  " + effect);
    }

    @Override
    public String toString() {
        return (file == null ? "" : file + ":" + line + ": ") + message;
    }
}
