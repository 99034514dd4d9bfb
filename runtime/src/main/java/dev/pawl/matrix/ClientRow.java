package dev.pawl.matrix;

import dev.pawl.error.PawlException;
import dev.pawl.internal.client.ClientVersion;
import dev.pawl.internal.input.Limits;
import dev.pawl.internal.input.Names;
import dev.pawl.internal.message.Phrases;
import org.jspecify.annotations.Nullable;

/**
 * One row of the version matrix: the current, preferred and earliest release of one type of client. Immutable.
 *
 * @since 1.0
 */
public final class ClientRow {
    private record Bound(String text, ClientVersion version) {
        static Bound of(String what, String text) {
            Limits.checkLength(what, text);
            return new Bound(
                    text.strip(),
                    ClientVersion.read(text)
                            .orElseThrow(() -> new PawlException("The " + what + " " + Phrases.quote(text)
                                    + " is not a version. Write one to four numbers, such as 7.4.1 or 7.5.0-rc.1.")));
        }

        boolean isAbove(ClientVersion other) {
            return version.compareTo(other) > 0;
        }
    }

    private final String clientType;
    private final Bound current;
    private final Bound preferred;
    private final Bound earliest;

    private ClientRow(String clientType, Bound current, Bound preferred, Bound earliest) {
        this.clientType = clientType;
        this.current = current;
        this.preferred = preferred;
        this.earliest = earliest;
    }

    /**
     * Makes a row without storing it.
     *
     * @throws PawlException if a release is unreadable, or unless earliest ≤ preferred ≤ current
     */
    public static ClientRow of(String clientType, String current, String preferred, String earliest) {
        ClientRow row = new ClientRow(
                Names.checkLabel("client type", clientType),
                Bound.of("current release", current),
                Bound.of("minimum preferred release", preferred),
                Bound.of("earliest supported release", earliest));
        if (row.earliest.isAbove(row.preferred.version()) || row.preferred.isAbove(row.current.version())) {
            throw new PawlException(
                    "The releases are out of order (" + row + "). Give them so that earliest <= preferred <= current.");
        }
        return row;
    }

    /** The kind of client, such as {@code VS Code}, or a group's name. Case counts. */
    public String clientType() {
        return clientType;
    }

    /** The release below which a client is {@code outdated}. */
    public String currentRelease() {
        return current.text();
    }

    /** The release below which a client is {@code deprecated}. */
    public String minimumPreferredRelease() {
        return preferred.text();
    }

    /** The release below which a client is {@code incompatible}. */
    public String earliestSupportedRelease() {
        return earliest.text();
    }

    /**
     * Compares a version with this row, by SemVer precedence. It returns {@link Disposition#UNKNOWN_VERSION} if the
     * version cannot be parsed.
     */
    public Disposition dispositionOf(String version) {
        return ClientVersion.read(version).map(this::place).orElse(Disposition.UNKNOWN_VERSION);
    }

    private Disposition place(ClientVersion version) {
        if (earliest.isAbove(version)) {
            return Disposition.INCOMPATIBLE;
        } else if (preferred.isAbove(version)) {
            return Disposition.DEPRECATED;
        }
        return current.isAbove(version) ? Disposition.OUTDATED : Disposition.OK;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ClientRow row && toString().equals(row.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return clientType + ": current " + current.text() + ", preferred " + preferred.text() + ", earliest "
                + earliest.text();
    }
}
