package dev.pawl.processor.read.value;

import dev.pawl.annotation.Setting;
import dev.pawl.internal.input.Names;
import dev.pawl.processor.model.JavaType;
import dev.pawl.processor.read.field.Attributes;
import dev.pawl.processor.read.field.SettingField;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;

/** Warnings collected while reading one setting, and the fields of its items. */
public final class FieldWarnings {
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(?:.*_)?(?:PASSWORDS?|PASSWD|PWD|PASSPHRASE|SECRETS?|TOKEN|CREDENTIALS?|(?:API|ACCESS|PRIVATE|SECRET|SIGNING|ENCRYPTION)_?KEY)");

    /** The boxed fields whose null is read as zero. */
    public final Set<String> zeroed = new TreeSet<>();

    /** The fields that are named like secrets, and say nothing of it. */
    public final Set<String> suspects = new TreeSet<>();

    /** The fields of items that have no {@code @Setting}, and that a stored item therefore lacks. */
    public final Set<String> leftOut = new TreeSet<>();

    /** Whether the default has its keys or items in an order that the lock does not keep. */
    public boolean losesOrder;

    /** The fields of items that are marked as secrets. */
    public final Set<String> secrets = new TreeSet<>();

    /** Whether the setting is a secret, so that no default in it may be part of its type. */
    final boolean isSecret;

    public FieldWarnings(boolean isSecret) {
        this.isSecret = isSecret;
    }

    /** Tells whether the field of an item or of a record is marked as a secret. */
    boolean noteIfSecret(Element field) {
        Attributes attributes = Attributes.of(field, Setting.class);
        boolean marked = attributes != null && attributes.flag("secret").orElse(false);
        if (marked) {
            secrets.add(field.getSimpleName().toString());
        }
        return marked;
    }

    void noteName(SettingField property, JavaType type) {
        boolean isText =
                type.shape().stored().toString().matches("(?:\\w+<)*str>*") && type.nature() != JavaType.Nature.ADAPTED;
        if (isText
                && !property.attributes().has("secret")
                && SECRET_NAME.matcher(Names.upperSnake(property.name())).matches()) {
            suspects.add(property.name());
        }
    }
}
