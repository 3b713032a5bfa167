package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.Command;
import girderwatch.monitor.Reply;
import girderwatch.monitor.Request;
import girderwatch.service.Control;
import java.io.IOException;
import java.util.Objects;
import picocli.CommandLine.Option;

/** Who gives a command that changes a site's state, and why. Both go into the site's log. */
final class Author {
    @Option(
            names = "--by",
            order = 800,
            paramLabel = "WHO",
            description = "Who does it, for the log. Default: the login name.")
    private String by = login();

    @Option(names = "--why", order = 801, paramLabel = "TEXT", description = "Why, for the log.")
    private String why = "";

    Reply ask(SiteConfig site, Command command) throws IOException {
        return Control.send(site, Request.local(command, by, why));
    }

    /** Has the command carried out, and prints the reply. A refusal is an {@link InputException}. */
    void give(SiteConfig site, Command command, Output output) throws IOException {
        print(ask(site, command), output);
    }

    static void print(Reply reply, Output output) {
        if (!reply.ok()) {
            throw new InputException(reply.message());
        }
        output.print(reply, reply::message);
    }

    /** The person, also where they act as the service's user. */
    static String login() {
        return Objects.requireNonNullElse(System.getenv("SUDO_USER"), System.getProperty("user.name"));
    }
}
