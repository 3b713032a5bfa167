package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.status.Correction;
import girderwatch.store.StoreReader;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "corrections",
        description = {
            "List the corrections of the history, or take one back.",
            "What was measured is always kept, so an undo gives back the old figures."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch corrections site.yaml",
            "  girderwatch corrections site.yaml --undo 2 --why 'it was the other gauge'"
        })
final class CorrectionsCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(names = "--undo", paramLabel = "N", description = "Take back the correction with this number.")
    private @Nullable Integer undo;

    @Mixin
    private CorrectionOptions correction;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        if (undo != null) {
            correction.give(site, new OperatorCommand.UndoCorrection(undo, correction.dryRun()), output);
        } else if (correction.given()) {
            throw new InputException("--why and --dry-run go with --undo");
        } else {
            try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
                List<Correction> all = store.corrections();
                output.print(
                        all,
                        () -> all.isEmpty()
                                ? "No correction has been made."
                                : all.stream()
                                        .map(each -> text(each, site.calendar()))
                                        .collect(Collectors.joining("\n")));
            }
        }
        return 0;
    }

    private static String text(Correction correction, SiteCalendar calendar) {
        Correction.Undo undone = correction.undo();
        return correction.number() + ". " + correction.describe(calendar::format) + (undone == null ? "" : " (undone)")
                + "\n   " + author("By", correction.by(), correction.entered(), correction.why(), calendar)
                + "\n   "
                + (undone == null
                        ? correction.basis()
                        : author("Undone by", undone.by(), undone.entered(), undone.why(), calendar));
    }

    private static String author(String did, String by, Instant entered, String why, SiteCalendar calendar) {
        return Wording.printable(did + " " + by + ", " + calendar.format(entered) + ": " + why);
    }
}
