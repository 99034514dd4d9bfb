package dev.pawl.cli.output;

import dev.pawl.SettingVersion;

/** How the command shows a default. The registry does not know that of a computed or secret setting. */
public final class DefaultText {
    private DefaultText() {}

    static boolean isKnown(SettingVersion version) {
        return !version.isComputed() && !version.isSecret();
    }

    public static String text(SettingVersion version) {
        return version.isSecret() ? "(secret)" : version.isComputed() ? "(computed)" : version.defaultValue();
    }
}
