package girderwatch.cli;

import girderwatch.common.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;

/**
 * The commands by job, in the order of the help. To add a command, add its name here. Its class is
 * {@code <Name>Command} in the package that is named after the group, and is loaded only when needed, for a quick start.
 */
enum CommandGroup {
    SETUP("Set up and run a site", "demo init check run"),
    RESULTS("See what it has measured", "status trains cycles compare coverage alarms report export"),
    OPERATE(
            "Answer alarms and keep the history",
            "ack shelve notify inspect correct exclude corrections audit backup restore"),
    GAUGES("Commission the gauges", "live zero shunt calibrate"),
    RECORD("Work on a record", "info count analyze simulate"),
    LIFE("Work out a life", "life scenarios"),
    DESIGN("Design aids", "retrofit rivets clamp geometry fit"),
    FLEET("Watch many sites", "collect fleet");

    private final String heading;
    private final String names;

    CommandGroup(String heading, String names) {
        this.heading = heading;
        this.names = names;
    }

    static List<String> allNames() {
        List<String> all = new ArrayList<>();
        for (CommandGroup group : values()) {
            all.addAll(group.names());
        }
        return all;
    }

    /** The class of the command with this name. */
    static Class<?> classOf(String name) {
        CommandGroup group = Stream.of(values())
                .filter(each -> each.names().contains(name))
                .findFirst()
                .orElseThrow();
        String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
        try {
            return Class.forName(Main.class.getPackageName() + "." + Wording.word(group) + "." + type);
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("the command " + name + " has no class", e);
        }
    }

    /** The help's list of commands, under the groups' headings. */
    static String commandList(Help help) {
        StringBuilder text = new StringBuilder();
        for (CommandGroup group : values()) {
            text.append('\n').append(group.heading).append(":\n");
            for (String name : group.names()) {
                CommandLine command = help.commandSpec().subcommands().get(name);
                String summary = Objects.requireNonNull(command)
                        .getCommandSpec()
                        .usageMessage()
                        .description()[0];
                text.append(String.format(Locale.ROOT, "  %-12s %s\n", name, summary));
            }
        }
        return text.toString();
    }

    private List<String> names() {
        return List.of(names.split(" ", -1));
    }
}
