import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.resolve.DirectoryCodeResolver;
import java.nio.file.Path;

/** Turns the templates in one folder into Java sources in another, so that the compiler checks them. */
final class GenerateTemplates {
    private GenerateTemplates() {}

    public static void main(String[] folders) {
        TemplateEngine engine = TemplateEngine.create(
                new DirectoryCodeResolver(Path.of(folders[0])),
                Path.of(folders[1]),
                ContentType.Html,
                null,
                "dev.pawl.console.internal");
        engine.setTrimControlStructures(true);
        engine.cleanAll();
        engine.generateAll();
    }
}
