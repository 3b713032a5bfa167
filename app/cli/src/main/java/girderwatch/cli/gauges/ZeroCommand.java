package girderwatch.cli.gauges;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.OperatorCommand.Zero;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "zero",
        description = {
            "Take the present reading of channels as no live load.",
            "The service must be running, with no train on the bridge. A channel that is faulty or has moved in the"
                    + " last 2 s is refused. The change is stored, and is not counted as a cycle."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch zero site.yaml g1 --why 'gauge replaced'",
            "  girderwatch zero site.yaml --all"
        })
final class ZeroCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Parameters(index = "1..*", paramLabel = "CHANNEL", description = "The channels' ids.")
    private List<String> channels = List.of();

    @Option(names = "--all", description = "Every gauge but those with 'zero: none'.")
    private boolean all;

    @Mixin
    private AuthorOptions author;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        if (all != channels.isEmpty()) {
            throw new InputException("give either the channels to zero or --all");
        }
        SiteConfig site = config.load();
        List<ChannelStatus> known = LiveCommand.running(site).channels();
        List<String> ids = all
                ? known.stream()
                        .filter(ZeroCommand::zeroable)
                        .map(ChannelStatus::id)
                        .toList()
                : channels;
        if (ids.isEmpty()) {
            throw new InputException("no channel can be zeroed: every gauge has 'zero: none'");
        }
        List<CommandReply> replies = new ArrayList<>();
        for (String id : ids) {
            replies.add(author.ask(site, new Zero(id)));
        }
        String text = replies.stream().map(CommandReply::message).collect(Collectors.joining("\n"));
        if (!replies.stream().allMatch(CommandReply::ok)) {
            throw new InputException(text);
        }
        output.print(new CommandReply(true, text), () -> text);
        return 0;
    }

    private static boolean zeroable(ChannelStatus channel) {
        return !channel.zero().mode().equals("none")
                && Units.find(channel.reading().unit())
                        .filter(unit -> unit.dimension() == Dimension.TEMPERATURE)
                        .isEmpty();
    }
}
