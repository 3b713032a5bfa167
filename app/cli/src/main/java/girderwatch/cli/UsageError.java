package girderwatch.cli;

import girderwatch.common.NameHints;
import girderwatch.common.Wording;
import girderwatch.units.Units;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.OverwrittenOptionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Says what is wrong with a call that cannot be parsed, in the words that the commands use for their own refusals. */
final class UsageError {
    private UsageError() {}

    /** Prints one line, or the help if no command was named, and gives the exit status. */
    static int refuse(ParameterException e, List<String> args, List<String> commands, PrintWriter err) {
        CommandLine command = e.getCommandLine();
        if (!args.isEmpty() && !args.get(0).startsWith("-") && !commands.contains(args.get(0))) {
            say("'" + args.get(0) + "' is not a command; " + NameHints.hint(args.get(0), commands), "girderwatch", err);
        } else if (command.getParent() == null && !(e instanceof UnmatchedArgumentException)) {
            command.usage(err);
        } else {
            say(cause(e, args), command.getCommandSpec().qualifiedName(), err);
        }
        return 2;
    }

    private static void say(String cause, String command, PrintWriter err) {
        err.println("girderwatch: " + Wording.printable(cause) + " (see '" + command + " --help')");
    }

    private static String cause(ParameterException e, List<String> args) {
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return stray(unmatched.getUnmatched().get(0), e.getCommandLine().getCommandSpec(), args);
        }
        if (e instanceof MissingParameterException missing) {
            return missing.getMissing().stream().map(arg -> missing(arg, args)).collect(Collectors.joining("; "));
        }
        if (e instanceof OverwrittenOptionException twice) {
            return name(twice.getOverwritten()) + ": is given twice";
        }
        return e.getArgSpec() == null || e.getValue() == null
                ? String.valueOf(e.getMessage())
                : name(e.getArgSpec()) + ": '" + e.getValue() + "' " + expected(e.getArgSpec(), e.getValue());
    }

    private static String stray(String word, CommandSpec command, List<String> args) {
        if (word.matches("--?\\p{Alpha}.*")) {
            String option = word.replaceFirst("=.*", "");
            List<String> known =
                    command.options().stream().map(OptionSpec::longestName).toList();
            return command.parent() == null
                    ? option + ": unknown option here; a command's options come after its name"
                    : option + ": unknown option; " + NameHints.hint(option, known);
        }
        int at = args.lastIndexOf(word);
        String before = at > 0 ? args.get(at - 1).replaceFirst("^--.*=", "") : "";
        return Units.find(word).isPresent() && before.matches(".*\\d")
                ? "put a quantity in quotes, as in '" + before + " " + word + "'"
                : "'" + word + "' is an argument too many";
    }

    private static String missing(ArgSpec arg, List<String> args) {
        boolean typed =
                arg instanceof OptionSpec option && Stream.of(option.names()).anyMatch(args::contains);
        return name(arg) + (typed ? ": needs a value" : ": is required");
    }

    private static String expected(ArgSpec arg, String value) {
        Class<?> type = arg.auxiliaryTypes()[0];
        if (type.isEnum()) {
            List<String> words = Stream.of(type.getEnumConstants())
                    .map(constant -> Wording.word((Enum<?>) constant))
                    .toList();
            return "is not known; " + NameHints.hint(value, words);
        }
        if (List.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
            return value.matches("[+-]?\\d+") ? "is too large" : "is not a whole number";
        }
        return type == double.class || type == Double.class ? "is not a plain number, such as 1.5" : "is not valid";
    }

    private static String name(ArgSpec arg) {
        return arg instanceof OptionSpec option ? option.longestName() : arg.paramLabel();
    }
}
