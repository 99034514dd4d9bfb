package dev.pawl.buildtests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** A module's sources, in which each file has a few forms. An edit gives one file, or two that belong together, another form. */
final class RandomModule {
    /** What an edit can be about. */
    enum Edit {
        UNRELATED,
        DEFAULT,
        CONSTANT,
        SECTION,
        INNER_SECTION,
        SUPERCLASS,
        MOVE,
        LOMBOK,
        DELETED_CLASS,
        LOST_ANNOTATION,
        GENERATED_TYPE,
        SUBCLASS
    }

    /** A processor that makes an enum for each class that has its annotation. */
    static final String GENERATOR = """
            import java.util.Set;
            import javax.annotation.processing.*;
            import javax.lang.model.SourceVersion;
            import javax.lang.model.element.*;

            @SupportedAnnotationTypes("app.Choices")
            public class Generator extends AbstractProcessor {
                @Override public SourceVersion getSupportedSourceVersion() { return SourceVersion.latest(); }

                @Override public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
                    for (Element origin : round.getElementsAnnotatedWithAny(annotations.toArray(TypeElement[]::new))) {
                        Object constants = origin.getAnnotationMirrors().get(0).getElementValues().values().iterator().next().getValue();
                        try (var out = processingEnv.getFiler().createSourceFile("app.Speed", origin).openWriter()) {
                            out.write("package app; public enum Speed { " + constants + " }");
                        } catch (java.io.IOException e) {
                            throw new IllegalStateException(e);
                        }
                    }
                    return false;
                }
            }""";

    private final Path sources;
    private final Map<Edit, Integer> edits = new HashMap<>();

    RandomModule(Path sources) throws IOException {
        this.sources = sources;
        write();
    }

    /** Returns a way to take the edit back. */
    Runnable edit(Edit edit, SplittableRandom random) throws IOException {
        int before = count(edit);
        edits.put(edit, before + 1 + 2 * random.nextInt(2));
        write();
        return () -> edits.put(edit, before);
    }

    private int count(Edit edit) {
        return edits.getOrDefault(edit, 0);
    }

    private String ifOdd(Edit edit, String then, String otherwise) {
        return count(edit) % 2 == 1 ? then : otherwise;
    }

    private String versioned(Edit edit, String field) {
        return "@Setting(version = \"1." + count(edit) + "\") int " + field + " = " + count(edit) + ";";
    }

    void write() throws IOException {
        file("Unrelated", "class Unrelated { int get() { return " + count(Edit.UNRELATED) + "; } }");
        file("Bystander", "class Bystander {}");
        file("Reader", "class Reader { int of(LiveShop shop) { return shop.tries() + shop.pool().size(); } }");
        file("Limits", "class Limits { static final Duration PAUSE = Duration.ofSeconds(Numbers.some); }");
        file(
                "Numbers",
                "class Numbers { static final int some = " + count(Edit.CONSTANT)
                        + "; static final String VERSION = \"1." + count(Edit.CONSTANT) + "\"; }");
        file("Base", "abstract class Base { " + versioned(Edit.SUPERCLASS, "inherited") + " }");
        file("Pool", "class Pool { " + versioned(Edit.SECTION, "size") + " @Setting Idle idle = new Idle(); }");
        file("Idle", "class Idle { " + versioned(Edit.INNER_SECTION, "most") + " }");
        file("SmallPool", ifOdd(Edit.SUBCLASS, "class SmallPool extends Pool { SmallPool() { size = 1; } }", null));
        file("Choices", "@interface Choices { String value(); }");
        file("Seed", "@Choices(\"FAST, SLOW\") class Seed {}");
        file(
                "Shop",
                "@Settings(name = \"shop\") public class Shop extends Base { " + versioned(Edit.DEFAULT, "tries")
                        + " @Setting(version = Numbers.VERSION) Duration pause = Limits.PAUSE; @Setting Pool pool = new Pool();"
                        + ifOdd(Edit.MOVE, "", " @Setting int moving = 1;") + " }");
        file(
                "Mail",
                "@Settings(name = \"mail\") @lombok.Data public class Mail { private " + versioned(Edit.LOMBOK, "port")
                        + ifOdd(
                                Edit.MOVE,
                                " @Setting(version = \"1.1\", aliases = \"shop.moving\") private int moving = 1;",
                                "")
                        + " }");
        file(
                "Extra",
                ifOdd(
                        Edit.DELETED_CLASS,
                        null,
                        ifOdd(
                                Edit.LOST_ANNOTATION,
                                "public class Extra {}",
                                "@Settings(name = \"extra\") public class Extra { @Setting int size; }")));
        file(
                "Car",
                ifOdd(
                        Edit.GENERATED_TYPE,
                        "@Settings(name = \"car\") public class Car { @Setting Speed speed = Speed.FAST; }",
                        null));
    }

    private void file(String name, String source) throws IOException {
        Path file = sources.resolve("app/" + name + ".java");
        if (source == null) {
            Files.deleteIfExists(file);
        } else {
            Checkout.write(
                    file,
                    "package app; import java.time.*; "
                            + (source.contains("@Setting") ? "import dev.pawl.annotation.*;\n" : "\n") + source);
        }
    }
}
