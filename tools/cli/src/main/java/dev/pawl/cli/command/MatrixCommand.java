package dev.pawl.cli.command;

import dev.pawl.Registry;
import dev.pawl.cli.output.JsonViews;
import dev.pawl.cli.output.Table;
import dev.pawl.error.PawlException;
import dev.pawl.internal.input.Characters;
import dev.pawl.internal.json.JsonFields;
import dev.pawl.internal.message.Phrases;
import dev.pawl.internal.message.Spelling;
import dev.pawl.internal.model.ClientRows;
import dev.pawl.matrix.ClientCheck;
import dev.pawl.matrix.ClientRow;
import dev.pawl.matrix.Disposition;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "matrix",
        description = "Manage the version matrix.",
        subcommands = {
            MatrixCommand.Put.class,
            MatrixCommand.Rows.class,
            MatrixCommand.Remove.class,
            MatrixCommand.Check.class
        },
        footer = "%nExample:%n  pawl matrix set 'VS Code' 7.4.1 7.3.0 7.0.0")
final class MatrixCommand {
    private static String suggestion(String clientType, Registry registry) {
        return Spelling.suggestion(clientType, registry.matrix().rows().keySet());
    }

    abstract static class OneClient extends WriteAction {
        @Parameters(index = "0", paramLabel = "CLIENT_TYPE", description = "The kind of client, or a group's name.")
        String clientType = "";
    }

    @Command(
            name = "set",
            description = "Add or replace a row.",
            footer = "%nExample:%n  pawl matrix set 'VS Code' 7.4.1 7.3.0 7.0.0")
    static final class Put extends OneClient {
        @Parameters(index = "1", paramLabel = "CURRENT", description = "Below this, a client is outdated.")
        private String current = "";

        @Parameters(index = "2", paramLabel = "PREFERRED", description = "Below this, it is deprecated.")
        private String preferred = "";

        @Parameters(index = "3", paramLabel = "EARLIEST", description = "Below this, it is refused.")
        private String earliest = "";

        @Override
        void run() {
            clientType = clientType.equals(Characters.trim(clientType)) ? Characters.trimName(clientType) : clientType;
            admin().setClient(clientType, current, preferred, earliest);
            ClientRow row = ClientRow.of(clientType, current, preferred, earliest);
            printWrite(ClientRows.toJson(row), row.toString(), List.of());
        }
    }

    @Command(name = "list", description = "List the rows.", footer = "%nExample:%n  pawl matrix list")
    static final class Rows extends Action {
        @Override
        void run() {
            Collection<ClientRow> rows = registry().matrix().rows().values();
            Table table = new Table("CLIENT TYPE", "CURRENT", "PREFERRED", "EARLIEST");
            rows.forEach(row -> table.row(
                    row.clientType(),
                    row.currentRelease(),
                    row.minimumPreferredRelease(),
                    row.earliestSupportedRelease()));
            print(JsonViews.array(rows, ClientRows::toJson), () -> table.print(terminal(), "The matrix has no rows."));
        }
    }

    @Command(name = "remove", description = "Remove a row.", footer = "%nExample:%n  pawl matrix remove 'VS Code'")
    static final class Remove extends OneClient {

        @Override
        void run() {
            if (!admin().removeClient(clientType)) {
                throw new PawlException("The matrix has no row " + Phrases.quote(clientType) + "."
                        + suggestion(clientType, registry()));
            }
            printWrite(new JsonFields().put("removed", clientType).toJson(), "Removed " + clientType + ".", List.of());
        }
    }

    @Command(
            name = "check",
            description = "Print a client's disposition. It exits with 1 for incompatible.",
            footer = "%nExample:%n  pawl matrix check 'VS Code' 7.2.9")
    static final class Check extends Action {
        @Parameters(index = "0", paramLabel = "CLIENT_TYPE", description = "The kind of client.")
        private String clientType = "";

        @Parameters(index = "1", paramLabel = "VERSION", description = "The client's version.")
        private String version = "";

        @Override
        void run() {
            ClientCheck check = registry().matrix().check(clientType, version);
            print(
                    new JsonFields()
                            .put("disposition", check.disposition().toString())
                            .put("row", check.row().map(ClientRows::toJson).orElse(null))
                            .toJson(),
                    () -> terminal().line(check.disposition().toString()));
            if (check.disposition() == Disposition.INCOMPATIBLE) {
                markRefused();
            } else if (check.row().isEmpty()
                    && !suggestion(clientType, registry()).isEmpty()) {
                terminal().error(suggestion(clientType, registry()).strip());
            }
        }
    }
}
