package girderwatch.cli.fleet;

import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.config.remote.OperatorKeys;
import girderwatch.config.remote.SettingPath;
import girderwatch.config.remote.SignedChange;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.units.Dimension;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "set",
        description = {
            "Change alarm limits or notification routes at one bridge or many.",
            "The change is signed with your key, which each gateway's own file must name under 'operators'. A gateway checks"
                    + " it, and applies all of it or nothing, with no restart. For one that is offline it waits."
        },
        footer = {
            "",
            "Examples:",
            "  girderwatch fleet set fleet.yaml --key anna.key --site hal-bridge --why 'new rating' \\",
            "      'alarms.overload.above=130 MPa'",
            "  girderwatch fleet set fleet.yaml --key anna.key --all --why 'new chief' \\",
            "      'notify.chief.email=[kim@example.org]'"
        })
final class FleetSetCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Parameters(
            index = "1..*",
            paramLabel = "SETTING=VALUE",
            description = "Such as alarms.ID.above, alarms.ID.below, notify.ID.email or notify.ID.enabled.")
    private List<String> assignments = new ArrayList<>();

    @Option(names = "--site", paramLabel = "ID", split = ",", description = "A bridge, or with * several. Repeatable.")
    private List<String> patterns = new ArrayList<>();

    @Option(names = "--all", description = "Every bridge that is not retired.")
    private boolean all;

    @Option(names = "--key", required = true, paramLabel = "FILE", description = "Your private key, from 'fleet key'.")
    @SuppressWarnings("NullAway.Init") // The option is required.
    private Path keyFile;

    @Option(
            names = "--reset",
            paramLabel = "SETTING",
            description =
                    "Go back to the gateway's file, for a setting or all under notify.ID or the like. Repeatable.")
    private List<String> resets = new ArrayList<>();

    @Option(names = "--dry-run", description = "Have each gateway check the change, and apply nothing.")
    private boolean dryRun;

    @Option(
            names = "--expires",
            paramLabel = "TIME",
            description = "How long it is valid, at most 7 days. Default: 1 day.")
    private String validity = "1 day";

    @Mixin
    private SendingOptions sending;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException, GeneralSecurityException, InterruptedException {
        if (all == !patterns.isEmpty()) {
            throw new InputException("give either --site or --all");
        }
        double seconds = OptionValues.positive("--expires", validity, Dimension.TIME);
        if (seconds > SignedChange.MAX_VALIDITY.toSeconds()) {
            throw new InputException(
                    "--expires: a change is valid for at most " + SignedChange.MAX_VALIDITY.toDays() + " days");
        }
        Map<String, String> settings = settings();
        PrivateKey key = OperatorKeys.readPrivate(keyFile);
        return fleet.use(output, true, (config, database) -> {
            CommandQueue queue = new CommandQueue(database);
            sending.send(queue, output, author -> {
                if (author.why().isBlank() && !dryRun) {
                    throw new InputException("--why: say why, for the logs");
                }
                Instant now = Instant.now();
                Instant expires = now.plusMillis(Math.round(seconds * 1000));
                List<Long> numbers = new ArrayList<>();
                for (String site : chosen(queue.sites())) {
                    SignedChange change = new SignedChange(
                            CommandQueue.newId(), site, now, expires, author.why(), settings, resets, dryRun);
                    numbers.add(queue.change(change, key, author));
                }
                return numbers;
            });
        });
    }

    private Map<String, String> settings() {
        if (assignments.isEmpty() && resets.isEmpty()) {
            throw new InputException(
                    "name a setting and its value, such as 'alarms.overload.above=130 MPa', or --reset");
        }
        Map<String, String> settings = new LinkedHashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            if (parts.length < 2 || parts[1].isBlank()) {
                throw new InputException(
                        "'" + assignment + "' is not SETTING=VALUE; quote a value that has a space, as in"
                                + " 'alarms.overload.above=130 MPa'");
            }
            String path = InputException.naming("cannot set", () -> SettingPath.parse(parts[0].strip()))
                    .toString();
            if (settings.put(path, parts[1].strip()) != null) {
                throw new InputException(path + " is given twice");
            }
        }
        return settings;
    }

    private Set<String> chosen(List<String> sites) {
        Set<String> chosen = new TreeSet<>();
        for (String pattern : all ? List.of("*") : patterns) {
            Pattern glob = Pattern.compile(
                    Arrays.stream(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
            List<String> matching =
                    sites.stream().filter(glob.asMatchPredicate()).toList();
            if (matching.isEmpty()) {
                throw new InputException(NameHints.noSuch("site", pattern, sites));
            }
            chosen.addAll(matching);
        }
        return chosen;
    }
}
