import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;

/**
 * Rewrites the class files in a folder with their constants in order. Like constants then stand together, and the jar is
 * smaller. Nothing is removed or renamed, and the debug information stays.
 */
public final class SortConstantPools {
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int INTERFACE_METHOD = 11;

    /** Sentences, then names, then classes, then descriptors. */
    private static final Comparator<String> TEXTS = Comparator.comparing(
                    (String text) -> text.contains(" ") ? 0 : text.startsWith("(") ? 3 : text.contains("/") ? 2 : 1)
            .thenComparing(text -> text.contains("/") ? 0 : text.length())
            .thenComparing(text -> text.startsWith("L") ? text.substring(1) : text)
            .thenComparing(Comparator.naturalOrder());

    private record Member(int tag, String owner, String name, String descriptor) {}

    private SortConstantPools() {}

    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".class")).toList()) {
                byte[] before = Files.readAllBytes(file);
                byte[] after = sorted(before);
                if (!Arrays.equals(before, after)) {
                    Files.write(file, after);
                }
            }
        }
    }

    private static byte[] sorted(byte[] bytes) throws IOException {
        ClassReader reader = new ClassReader(bytes);
        char[] buffer = new char[reader.getMaxStringLength()];
        List<String> texts = new ArrayList<>();
        List<String> classes = new ArrayList<>();
        List<Member> members = new ArrayList<>();
        for (int index = 1; index < reader.getItemCount(); index++) {
            int at = reader.getItem(index);
            int tag = at == 0 ? 0 : bytes[at - 1];
            if (tag == UTF8) {
                texts.add(new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length)).readUTF());
            } else if (tag == CLASS) {
                classes.add(reader.readUTF8(at, buffer));
            } else if (tag >= FIELD && tag <= INTERFACE_METHOD) {
                int signature = reader.getItem(reader.readUnsignedShort(at + 2));
                members.add(new Member(
                        tag,
                        reader.readClass(at, buffer),
                        reader.readUTF8(signature, buffer),
                        reader.readUTF8(signature + 2, buffer)));
            }
        }
        ClassWriter writer = new ClassWriter(0);
        texts.stream().sorted(TEXTS).forEach(writer::newUTF8);
        classes.stream().sorted(TEXTS).forEach(writer::newClass);
        members.sort(Comparator.comparing(Member::tag)
                .thenComparing(Member::owner, TEXTS)
                .thenComparing(Member::name, TEXTS)
                .thenComparing(Member::descriptor, TEXTS));
        members.forEach(member -> writer.newNameType(member.name(), member.descriptor()));
        for (Member member : members) {
            if (member.tag() == FIELD) {
                writer.newField(member.owner(), member.name(), member.descriptor());
            } else {
                writer.newMethod(member.owner(), member.name(), member.descriptor(), member.tag() == INTERFACE_METHOD);
            }
        }
        reader.accept(writer, 0);
        return writer.toByteArray();
    }
}
