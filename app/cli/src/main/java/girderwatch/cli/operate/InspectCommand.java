package girderwatch.cli.operate;

import girderwatch.cli.option.AuthorOptions;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.DetailText;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.SiteCalendar;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.command.OperatorCommand.Inspect;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.service.control.ControlClient;
import girderwatch.store.StoreReader;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "inspect",
        description = {
            "Enter an inspection or a repair, or list those of a detail.",
            "A measured crack resets the model from its date, and two or more set its growth rate. Nothing found updates the probabilities. A repair starts a"
                    + " new life. With no finding, it lists them and says when the next one is due."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch inspect site.yaml --detail flange --nothing-found --by 'bridge crew 2'",
            "  girderwatch inspect site.yaml --detail flange --length '4 mm' --depth '3 mm' --date 2026-05-04",
            "  girderwatch inspect site.yaml --detail flange --repair bolted-splice --note 'order 1182'",
            "  girderwatch inspect site.yaml --detail flange --void 2 --why 'it was the other flange'"
        })
final class InspectCommand implements Callable<Integer> {
    private static final int MAX_NOTE_LENGTH = 500;

    @Mixin
    private ConfigArgument config;

    @Mixin
    private DetailOption detail;

    @Option(names = "--nothing-found", description = "No crack was found.")
    private boolean nothing;

    @Option(
            names = "--detectable",
            paramLabel = "SIZE",
            description =
                    "With --nothing-found: the size that the method finds nine times in ten. Default: the detail's, or 5 mm.")
    private @Nullable String detectable;

    @Option(names = "--depth", paramLabel = "SIZE", description = "The depth of the crack that was found.")
    private @Nullable String depth;

    @Option(
            names = "--length",
            paramLabel = "SIZE",
            description = "Its length: from the bore at a hole, and half the whole length of a surface or centre crack."
                    + " Either of the two alone sets both.")
    private @Nullable String length;

    @Option(
            names = "--error",
            order = 22,
            paramLabel = "SIZE",
            description = "The standard deviation of that measurement, such as '0.5 mm'. Default: 20%% of the size.")
    private @Nullable String error;

    @Option(names = "--repair", paramLabel = "KIND", description = "stop-hole, bolted-splice or new-member.")
    private @Nullable String repair;

    @Option(
            names = "--date",
            paramLabel = "DATE",
            description = "A day in the site's time-zone, or a time such as 2026-05-04T09:30+02:00. Default: now.")
    private @Nullable String date;

    @Option(names = "--note", paramLabel = "TEXT", description = "The method, a report's number, or the like.")
    private @Nullable String note;

    @Option(
            names = "--void",
            paramLabel = "N",
            description =
                    "Withdraw the detail's Nth entry, counted from 1 in the order of entry. It is a correction, and needs --why.")
    private @Nullable Integer withdrawn;

    @Mixin
    private CorrectionOptions correction;

    @Mixin
    private OutputOptions output;

    /** What the command prints when it is given no finding. */
    record Listing(String id, List<Inspection> inspections, DetailStatus.@Nullable NextInspection nextInspection) {}

    @Override
    public Integer call() throws IOException {
        SiteConfig site = config.load();
        String id = detail.in(site).id();
        long findings = Stream.of(nothing, depth != null || length != null, repair != null)
                .filter(given -> given)
                .count();
        boolean nothingEntered = findings == 0 && date == null && note == null && detectable == null && error == null;
        if (withdrawn != null && nothingEntered) {
            correction.give(
                    site,
                    new OperatorCommand.Correct(
                            Correction.Kind.VOID, Correction.Scope.ofInspection(id, withdrawn), correction.dryRun()),
                    output);
        } else if (withdrawn != null || correction.given()) {
            throw new InputException(
                    "--void, --why and --dry-run withdraw an entry, and go with no finding; an entry's remark is its --note");
        } else if (nothingEntered) {
            list(site, id);
        } else if (findings != 1) {
            throw new InputException("give one finding: --nothing-found, a crack's --depth and --length, or --repair");
        } else if (error != null && depth == null && length == null) {
            throw new InputException("--error goes with a crack's --depth or --length");
        } else if (detectable != null && !nothing) {
            throw new InputException("--detectable goes with --nothing-found");
        } else {
            enter(site, id, inspection(site.calendar()));
        }
        return 0;
    }

    private void enter(SiteConfig site, String id, Inspection inspection) throws IOException {
        AuthorOptions.print(
                ControlClient.send(
                        site, CommandRequest.local(new Inspect(id, inspection), correction.by(), inspection.note())),
                output);
    }

    private Inspection inspection(SiteCalendar calendar) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
        if (note != null && note.length() > MAX_NOTE_LENGTH) {
            throw new InputException("--note: must be at most " + MAX_NOTE_LENGTH + " characters");
        }
        return new Inspection(
                date == null ? now : time(date, now, calendar),
                now,
                correction.by(),
                note == null ? "" : note,
                repair != null ? repair(repair) : nothing ? Outcome.NOTHING : Outcome.CRACK,
                size("--depth", depth),
                size("--length", length),
                size("--detectable", detectable),
                size("--error", error));
    }

    private void list(SiteConfig site, String id) {
        DetailStatus status = ControlClient.latestStatus(site, output::warn).details().stream()
                .filter(stored -> stored.id().equals(id))
                .findFirst()
                .orElseThrow(() -> InputException.in(site.dataDir(), "nothing is stored for detail '" + id + "' yet"));
        DetailStatus.Crack crack = status.crack();
        DetailStatus.NextInspection next = crack == null ? null : crack.nextInspection();
        UnitSystem units = output.units(site.units());
        output.print(
                new Listing(id, status.inspections(), next),
                () -> (status.inspections().isEmpty()
                                ? "No inspection of " + id + " has been entered.\n"
                                : DetailText.inspections(status.inspections(), units, site.calendar()))
                        + withdrawnEntries(site, id)
                        + "\nNext inspection: "
                        + (next != null
                                ? DetailText.nextInspection(next, units, site.calendar())
                                : "no date follows from the model; that needs a crack that the recent traffic would grow"));
    }

    /** The list leaves those out, but they keep their numbers. */
    private static String withdrawnEntries(SiteConfig site, String id) {
        try (StoreReader store = StoreReader.open(site.dataDir(), site.site())) {
            return store.corrections().stream()
                    .filter(each -> !each.undone() && id.equals(each.scope().detail()))
                    .map(each -> "Entry " + each.scope().entry() + " is withdrawn by correction " + each.number()
                            + ". It is not listed, but still counts for --void.\n")
                    .collect(Collectors.joining());
        }
    }

    /** A day is taken from its start, which leaves the most traffic to come after it; but today is taken as now. */
    private static Instant time(String text, Instant now, SiteCalendar calendar) {
        Instant time = calendar.parseStart("--date", text);
        if (time.isAfter(now)) {
            throw new InputException("--date: " + text + " is in the future; the gateway's clock says " + now);
        }
        if (time.isBefore(now.minus(36_525, ChronoUnit.DAYS))) {
            throw new InputException("--date: " + text + " is more than 100 years ago");
        }
        return SiteCalendar.isDate(text) && time.equals(calendar.startOf(calendar.dayOf(now))) ? now : time;
    }

    private static Outcome repair(String word) {
        List<Outcome> repairs =
                Stream.of(Outcome.values()).filter(Outcome::isRepair).toList();
        return repairs.stream()
                .filter(kind -> kind.word().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new InputException("--repair: '" + word + "' is not known; "
                        + NameHints.hint(
                                word, repairs.stream().map(Outcome::word).toList())));
    }

    private static @Nullable Double size(String option, @Nullable String text) {
        return text == null ? null : OptionValues.positive(option, text, Dimension.LENGTH);
    }
}
