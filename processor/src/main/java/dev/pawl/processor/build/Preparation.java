package dev.pawl.processor.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pawl.processor.read.source.Toolchain;
import dev.pawl.processor.report.Site;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.tools.FileObject;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardLocation;

/**
 * Lists what the processor writes while Gradle runs it on the config classes alone, so that the compile can {@linkplain Replay copy}
 * it. Each line of the list has a top-level class, a kind and a value, with tabs between:
 *
 * <pre>
 * app.Shop  source    app/LiveShop.java
 * app.Shop  resource  META-INF/pawl/locks/shop.json
 * app.Shop  follows   app.Pool /shop/src/main/java/app/Pool.java
 * </pre>
 *
 * <p>A class follows another if Gradle is sure to compile it again after a change to the other's file.
 */
public final class Preparation implements Filer {
    static final String LIST = "prepared.txt";

    private final Filer filer;
    private final Toolchain toolchain;
    private final SortedSet<String> lines = new TreeSet<>();
    private final SortedSet<String> origins = new TreeSet<>();

    /** The lock of a group whose class is gone is such a resource. */
    private final List<String> withoutOrigin = new ArrayList<>();

    public Preparation(Filer filer, Toolchain toolchain) {
        this.filer = filer;
        this.toolchain = toolchain;
    }

    @Override
    public JavaFileObject createSourceFile(CharSequence name, Element... from) throws IOException {
        note("source\t" + name.toString().replace('.', '/') + ".java", from);
        return filer.createSourceFile(name, from);
    }

    @Override
    public JavaFileObject createClassFile(CharSequence name, Element... from) {
        throw new UnsupportedOperationException("Pawl writes no class file.");
    }

    @Override
    public FileObject createResource(
            JavaFileManager.Location location, CharSequence holder, CharSequence path, Element... from)
            throws IOException {
        note("resource\t" + path, from);
        return filer.createResource(location, holder, path, from);
    }

    @Override
    public FileObject getResource(JavaFileManager.Location location, CharSequence holder, CharSequence path)
            throws IOException {
        return filer.getResource(location, holder, path);
    }

    private void note(String file, Element... from) {
        if (from.length == 0) {
            withoutOrigin.add(file);
            return;
        }
        TypeElement origin = Toolchain.outermost(from[0]);
        String name = origin.getQualifiedName().toString();
        lines.add(name + "\t" + file);
        if (origins.add(name)) {
            Set<String> followed = new TreeSet<>();
            addNamedBy(origin, followed);
            followed.forEach(each -> lines.add(name + "\tfollows\t" + each));
        }
    }

    /** Adds the files of the types that a class file of this element is sure to name. */
    private void addNamedBy(Element element, Set<String> files) {
        addFileOf(element instanceof ExecutableElement method ? method.getReturnType() : element.asType(), files);
        if (element instanceof TypeElement type) {
            addFileOf(type.getSuperclass(), files);
            type.getInterfaces().forEach(parent -> addFileOf(parent, files));
            type.getEnclosedElements().forEach(member -> addNamedBy(member, files));
        }
    }

    private void addFileOf(TypeMirror type, Set<String> files) {
        if (type instanceof DeclaredType declared && declared.asElement() instanceof TypeElement named) {
            toolchain
                    .locate(Site.of(named))
                    .ifPresent(place -> files.add(named.getQualifiedName() + " " + place.file()));
        }
    }

    /** Writes the list. Without one, the compile runs the whole processor. */
    public void finish() {
        if (origins.isEmpty() && !withoutOrigin.isEmpty()) {
            return;
        }
        withoutOrigin.forEach(file -> lines.add(origins.first() + "\t" + file));
        try (OutputStream out =
                filer.createResource(StandardLocation.CLASS_OUTPUT, "", LIST).openOutputStream()) {
            out.write(String.join("\n", lines).getBytes(UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
