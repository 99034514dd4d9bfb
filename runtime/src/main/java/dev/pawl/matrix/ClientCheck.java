package dev.pawl.matrix;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the matrix says of one client. Immutable.
 *
 * @since 1.0
 */
public final class ClientCheck {
    private final Disposition disposition;
    private final @Nullable ClientRow row;

    ClientCheck(Disposition disposition, @Nullable ClientRow row) {
        this.disposition = disposition;
        this.row = row;
    }

    /** Where the client stands. */
    public Disposition disposition() {
        return disposition;
    }

    /** The row of the client's type, if the matrix has one. */
    public Optional<ClientRow> row() {
        return Optional.ofNullable(row);
    }

    @Override
    public String toString() {
        return disposition + (row == null ? "" : " (" + row + ")");
    }
}
