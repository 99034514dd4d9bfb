package dev.pawl.cli;

import dev.pawl.SettingVersion;

/** How the command shows a default. The registry does not know that of a computed or secret setting. */
final class DefaultText {
    private DefaultText() {}

    static boolean isKnown(SettingVersion version) {
        return !version.isComputed() && !version.isSecret();
    }

    static String text(SettingVersion version) {
        return version.isSecret() ? "(secret)" : version.isComputed() ? "(computed)" : version.defaultValue();
    }
}
