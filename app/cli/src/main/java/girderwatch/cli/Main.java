package girderwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.InputException;
import girderwatch.common.ProductVersion;
import girderwatch.common.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.UsageMessageSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point: finds the command, and turns its failures into one message and an exit status. */
@Command(
        name = "girderwatch",
        synopsisSubcommandLabel = "COMMAND",
        description = "Fatigue monitoring for steel railway bridges.",
        footer = {
            "",
            "Start with 'girderwatch demo'. 'girderwatch COMMAND --help' explains a command.",
            "Exit status: 0 done, 2 the call, configuration or input is wrong, 1 anything else."
        })
public final class Main {
    private static final List<String> COMMANDS = CommandGroup.allNames();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            order = 990,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    @Option(
            names = "--debug",
            scope = ScopeType.INHERIT,
            order = 980,
            description = "Show the stack trace of a failure.")
    boolean debug;

    private Main() {}

    public static void main(String[] args) {
        PrintWriter err = new PrintWriter(System.err, true, UTF_8);
        int status = run(new PrintWriter(System.out, true, UTF_8), err, args);
        if (status == 0 && System.out.checkError() && !outputIsPiped()) {
            err.println("girderwatch: the output could not be written in full");
            status = 1;
        }
        System.exit(status);
    }

    /** A reader such as {@code head} closes its pipe once it has enough, which is no failure. A full disk is one. */
    private static boolean outputIsPiped() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/1")).toString();
            return target.startsWith("pipe:") || target.startsWith("socket:");
        } catch (IOException notLinux) {
            return !Files.isRegularFile(Path.of("/dev/stdout"));
        }
    }

    /** Runs one command and gives its exit status. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return execute(out, err, args);
        } catch (OutOfMemoryError e) {
            err.println("girderwatch: out of memory; give it more, as in GIRDERWATCH_OPTS=-Xmx512m");
            return 1;
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int execute(PrintWriter out, PrintWriter err, String... args) {
        // Setting up the parser would take several times as long as the answer.
        if (args.length == 1 && (args[0].equals("--version") || args[0].equals("-V"))) {
            out.println("girderwatch " + version());
            return 0;
        }
        if (args.length > 0 && args[0].equals("help")) {
            return args.length == 1 ? execute(out, err, "--help") : execute(out, err, args[1], "--help");
        }
        Main main = new Main();
        return commandLine(main, args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS)
                .setOut(out)
                .setErr(err)
                .setParameterExceptionHandler((e, all) -> UsageError.refuse(e, List.of(all), COMMANDS, err))
                .setExecutionExceptionHandler((e, command, parsed) -> fail(e, main.debug, err))
                .execute(args);
    }

    /** The version of this build. */
    public static String version() {
        return ProductVersion.TEXT;
    }

    /** Every command, as the help, the manual page and the shell completion show them. */
    public static CommandLine allCommands() {
        return commandLine(new Main(), COMMANDS);
    }

    private static CommandLine commandLine(Main main, List<String> commands) {
        CommandLine line = new CommandLine(main);
        line.getCommandSpec().version("girderwatch " + version());
        line.getCommandSpec().usageMessage().commandListHeading("");
        line.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_COMMAND_LIST, CommandGroup::commandList);
        for (String name : commands) {
            CommandLine command = new CommandLine(CommandGroup.classOf(name));
            command.getCommandSpec().usageMessage().sortOptions(false).abbreviateSynopsis(true);
            line.addSubcommand(name, command);
        }
        return line.setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setInterpolateVariables(false)
                .setUsageHelpWidth(100);
    }

    private static int fail(Exception e, boolean debug, PrintWriter err) {
        Throwable fault = e instanceof UncheckedIOException ? Objects.requireNonNullElse(e.getCause(), e) : e;
        String message = Objects.requireNonNullElse(fault.getMessage(), fault.toString());
        err.println("girderwatch: " + message.lines().map(Wording::printable).collect(Collectors.joining("\n")));
        if (debug) {
            e.printStackTrace(err);
        }
        return e instanceof InputException ? 2 : 1;
    }
}
