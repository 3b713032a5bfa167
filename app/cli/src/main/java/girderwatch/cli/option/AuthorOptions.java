package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.service.control.ControlClient;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine.Option;

/** Who gives a command that changes a site's state, and why. Both go into the site's log. */
public final class AuthorOptions {
    @Option(
            names = "--by",
            order = 800,
            paramLabel = "WHO",
            description = "Who does it, for the log. Default: the login name.")
    private String by = login();

    @Option(names = "--why", order = 801, paramLabel = "TEXT", description = "Why, for the log.")
    private String why = "";

    public String by() {
        return by;
    }

    public String why() {
        return why;
    }

    public CommandReply ask(SiteConfig site, OperatorCommand command) throws IOException {
        return ControlClient.send(site, CommandRequest.local(command, by, why));
    }

    /** Has the command carried out, and prints the reply. A refusal is an {@link InputException}. */
    public void give(SiteConfig site, OperatorCommand command, OutputOptions output) throws IOException {
        print(ask(site, command), output);
    }

    public static void print(CommandReply reply, OutputOptions output) {
        if (!reply.ok()) {
            throw new InputException(reply.message());
        }
        output.print(reply, reply::message);
    }

    /** The person, also where they act as the service's user. */
    public static String login() {
        return Objects.requireNonNullElse(System.getenv("SUDO_USER"), System.getProperty("user.name"));
    }
}
