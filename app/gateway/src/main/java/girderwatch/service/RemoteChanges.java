package girderwatch.service;

import girderwatch.alarm.AlarmRule;
import girderwatch.common.DaemonThreads;
import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.Wording;
import girderwatch.config.FlatSettings;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.remote.RemoteSettings;
import girderwatch.config.remote.SettingPath;
import girderwatch.config.remote.SignedChange;
import girderwatch.monitor.Monitor;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.notify.NotifyRoute;
import girderwatch.store.file.DataDir;
import girderwatch.store.file.StoreException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries out operators' signed changes in the running service, one at a time. The signature, the new configuration and the
 * file that keeps it are seen to on a thread of its own. Only what depends on the alarms is done on the monitor's.
 */
final class RemoteChanges implements AutoCloseable {
    /** The kind of the permanent lines on changes that an operator had signed, and that were refused. */
    private static final String LOG_KIND = "remote";

    /** How far the operator's clock may be ahead. A change from the future would bar all others until its time. */
    private static final Duration CLOCK_TOLERANCE = Duration.ofMinutes(5);

    private final Wiring wiring;
    private final Engine engine;
    private final SiteNotifier notifier;
    private final List<AlarmRule> rules;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(DaemonThreads.named("remote-changes"));
    private volatile SiteConfig config;

    /** The configuration that a change would give. Its routes are null if they stay as they are. */
    private record Checked(SiteConfig config, @Nullable List<NotifyRoute> routes, String summary) {}

    /** Stops the draft of the file from being put in place. */
    private static final class NotApplied extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    RemoteChanges(SiteConfig config, Wiring wiring, Engine engine, SiteNotifier notifier) {
        this.config = config;
        this.wiring = wiring;
        this.engine = engine;
        this.notifier = notifier;
        rules = new CopyOnWriteArrayList<>(config.alarms());
    }

    /** Forgets for good the settings that the file has overruled, so that none comes back if the file is changed back. */
    void start() {
        if (!config.remoteWarnings().isEmpty()) {
            engine.execute(
                    monitor -> config.remoteWarnings().forEach(line -> monitor.log(LOG_KIND, "settings", line + ".")));
            try {
                install(config.remoteSettings(), () -> {});
            } catch (StoreException e) {
                engine.execute(
                        monitor -> monitor.log(LOG_KIND, "settings", "They could not be saved: " + e.getMessage()));
            }
        }
        engine.changeWith(request -> CompletableFuture.supplyAsync(() -> answer(request), worker));
    }

    /** The alarms' rules as they are at any time. */
    List<AlarmRule> rules() {
        return Collections.unmodifiableList(rules);
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }

    private CommandReply answer(CommandRequest unverified) {
        OperatorCommand.Change command = (OperatorCommand.Change) unverified.command();
        try {
            String operator = SignedChange.signer(
                            command.text(),
                            command.signature(),
                            config.outlets().operators())
                    .orElseThrow(() -> new IllegalArgumentException(
                            "it is not signed with the key of any of this gateway's operators"));
            SignedChange change = SignedChange.parse(command.text());
            checkEnvelope(change, unverified.id(), Instant.now());
            // The monitor remembers an id for a day at most. From then on the time of issue bars a replay.
            Instant soon = Instant.now().plus(Duration.ofHours(23));
            Instant expires = change.expires().isBefore(soon) ? change.expires() : soon;
            return carryOut(
                    change,
                    new CommandRequest(command, operator, change.why(), unverified.via(), change.id(), expires));
        } catch (IllegalArgumentException e) {
            engine.refused("A change (mqtt, id " + unverified.id() + ") was refused: " + e.getMessage());
            return new CommandReply(false, String.valueOf(e.getMessage()));
        }
    }

    private void checkEnvelope(SignedChange change, @Nullable String id, Instant now) {
        if (!change.site().equals(config.site()) || !change.id().equals(id)) {
            throw new IllegalArgumentException("it was signed for another site or under another id");
        }
        if (change.issued().isAfter(now.plus(CLOCK_TOLERANCE))) {
            throw new IllegalArgumentException("it was signed at " + Wording.time(change.issued())
                    + ", which is in the gateway's future; check both clocks");
        }
        if (change.expires().isAfter(change.issued().plus(SignedChange.MAX_VALIDITY))) {
            throw new IllegalArgumentException(
                    "it is valid for more than " + SignedChange.MAX_VALIDITY.toDays() + " days");
        }
    }

    private CommandReply carryOut(SignedChange change, CommandRequest request) {
        Checked checked;
        try {
            checked = check(change, request.by());
        } catch (IllegalArgumentException | InputException e) {
            // An error's file and line would point to where the value is not written.
            String reason = String.valueOf(e.getMessage()).replaceFirst("^.*?, line \\d+: ", "");
            return submit(request, monitor -> {
                throw new IllegalArgumentException(reason);
            });
        }
        if (change.dryRun()) {
            return submit(request, monitor -> {
                monitor.checkLimits(checked.config.alarms());
                return "It would be accepted: " + checked.summary + ". Nothing has changed.";
            });
        }
        List<CommandReply> reply = new ArrayList<>();
        try {
            install(checked.config.remoteSettings(), () -> {
                reply.add(submit(request, monitor -> apply(checked, monitor)));
                if (!reply.get(0).ok()) {
                    throw new NotApplied();
                }
            });
        } catch (NotApplied refused) {
            return reply.get(0);
        } catch (StoreException e) {
            if (reply.isEmpty()) {
                throw new IllegalArgumentException("it cannot be saved: " + e.getMessage(), e);
            }
            return new CommandReply(
                    true,
                    reply.get(0).message() + " It could NOT be saved, and ends at the next start: " + e.getMessage());
        }
        return reply.get(0);
    }

    private Checked check(SignedChange change, String operator) {
        if (!change.issued().isAfter(config.remoteSettings().latestIssued())) {
            throw new IllegalArgumentException("it is no newer than the latest change here, which was signed at "
                    + Wording.time(config.remoteSettings().latestIssued()));
        }
        SiteConfig next = config.changedBy(change, operator);
        List<String> doubts = new ArrayList<>(wiring.limitWarnings(next));
        doubts.removeAll(wiring.limitWarnings(config));
        if (!doubts.isEmpty()) {
            throw new IllegalArgumentException(doubts.get(0));
        }
        // The reply leaves the gateway, so it quotes only settings that an operator could have set.
        List<SettingPath> changed = Stream.of(config, next)
                .flatMap(each -> each.remoteSettings().settings().stream())
                .filter(setting -> !config.remoteSettings().settings().contains(setting)
                        || !next.remoteSettings().settings().contains(setting))
                .map(setting -> SettingPath.parse(setting.path()))
                .distinct()
                .toList();
        return new Checked(
                next,
                changed.stream().anyMatch(path -> path.list().equals(SettingPath.ROUTES))
                        ? next.outlets().routes()
                        : null,
                changed.stream()
                        .map(path -> path + " from " + path.shownIn(config.root()) + " to " + path.shownIn(next.root()))
                        .collect(Collectors.joining("; ")));
    }

    /** On the monitor's thread. Only the first step can refuse. */
    private String apply(Checked checked, Monitor monitor) {
        List<AlarmRule> next = checked.config.alarms();
        monitor.changeLimits(next);
        for (int i = 0; i < next.size(); i++) {
            rules.set(i, next.get(i));
        }
        if (checked.routes != null) {
            notifier.reroute(checked.routes);
        }
        monitor.noteSettings(FlatSettings.of(checked.config));
        config = checked.config;
        return "Changed: " + checked.summary + ".";
    }

    /** The step runs only if the change is in time and its id is new, so a replay cannot fill the permanent log. */
    private CommandReply submit(CommandRequest request, Function<Monitor, String> step) {
        return engine.submit(
                        request,
                        monitor -> monitor.answer(request, () -> {
                            try {
                                return step.apply(monitor);
                            } catch (IllegalArgumentException e) {
                                monitor.log(
                                        LOG_KIND,
                                        request.command().subject(),
                                        "Change " + request.id() + ", signed by " + request.by() + ", was refused: "
                                                + e.getMessage());
                                throw e;
                            }
                        }))
                .join();
    }

    private void install(RemoteSettings settings, Runnable beforeRenaming) {
        DataDir.install(RemoteSettings.fileIn(config.dataDir()), draft -> write(draft, settings), beforeRenaming);
    }

    private static void write(Path file, RemoteSettings settings) {
        try {
            Files.writeString(file, Json.write(settings) + "\n");
        } catch (IOException e) {
            throw new StoreException(e);
        }
    }
}
