package girderwatch.cli.fleet;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.TextTable;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.fleet.care.FleetCommandRecord;
import girderwatch.fleet.care.FleetCommandRecord.State;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that go to gateways, and the wait for their answers. */
final class SendingOptions {
    private static final long POLL_MILLIS = 200;

    @Mixin
    private AuthorOptions author;

    @Option(
            names = "--wait",
            order = 810,
            paramLabel = "TIME",
            description = "How long to wait here for the answers of gateways that are online. Default: 15 s.")
    private String patience = "15 s";

    interface Queueing {
        List<Long> numbers(CommandQueue.Author author) throws SQLException, GeneralSecurityException;
    }

    /** Queues all the commands or none, and prints what has become of them. Any refusal is an {@link InputException}. */
    void send(CommandQueue queue, OutputOptions output, Queueing queueing)
            throws SQLException, GeneralSecurityException, InterruptedException {
        double seconds = InputException.naming("--wait", () -> Units.parse(patience, Dimension.TIME));
        List<Long> numbers = queueing.numbers(new CommandQueue.Author(author.by(), author.why()));
        queue.database().commit();
        long start = System.nanoTime();
        List<FleetCommandRecord> commands = queue.numbered(numbers);
        while (commands.stream().anyMatch(command -> command.state() == State.WAITING && command.online())
                && (System.nanoTime() - start) / 1e9 < seconds) {
            queue.database().commit();
            Thread.sleep(POLL_MILLIS);
            commands = queue.numbered(numbers);
        }
        print(commands, output);
        long refused = commands.stream()
                .filter(command -> command.state() == State.REFUSED)
                .count();
        if (refused > 0) {
            throw new InputException("refused by " + refused + " of " + Wording.count(commands.size(), "gateway"));
        }
    }

    private static void print(List<FleetCommandRecord> commands, OutputOptions output) {
        TextTable table = new TextTable("No.", "Site", "State", "Answer");
        commands.forEach(command -> table.row(
                String.valueOf(command.number()), command.site(), Wording.word(command.state()), command.outcome()));
        output.print(
                commands,
                () -> table.toString().stripTrailing()
                        + commands.stream()
                                .filter(command -> command.state() == State.WAITING)
                                .findFirst()
                                .map(command ->
                                        "\n\nA collector sends what waits until " + Wording.time(command.expires())
                                                + ". 'girderwatch fleet commands' shows how it stands.")
                                .orElse(""));
    }
}
