package girderwatch.mqtt;

import com.fasterxml.jackson.core.JsonProcessingException;
import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Json;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.monitor.status.StressTrace;
import girderwatch.mqtt.publish.SitePublisher;
import girderwatch.store.Store;
import girderwatch.store.outbox.Outbox;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;

/** A real store under a monitor that the test plays: each train takes 24 minutes and adds 1/1024 to detail g1. */
public final class ScriptedSite implements Gateway, AutoCloseable {
    public static final Instant START = Instant.parse("2030-01-01T00:00:00Z");
    public static final Duration HEADWAY = Duration.ofMinutes(24);
    public static final Duration PATIENCE = Duration.ofMinutes(2);

    public final List<CommandRequest> requests = new CopyOnWriteArrayList<>();
    public final List<String> failingOutlets = new CopyOnWriteArrayList<>();
    private final Path folder;
    private final String id;
    private final Map<String, AlarmStatus> alarms = new TreeMap<>();
    private Store store;
    private SitePublisher publisher;
    private long trains;
    private volatile SiteStatus status;

    public ScriptedSite(Path folder, String id) {
        this.folder = folder;
        this.id = id;
        this.store = Store.open(folder.resolve("state"), id);
        renew();
    }

    /** Starts publishing, with these keys of {@code mqtt:} after the URL. */
    public SitePublisher publish(String url, String... keys) {
        String yaml = "url: " + url + "\nlongest-retry: 1 s\n" + String.join("\n", keys);
        publisher = new SitePublisher(
                MqttSection.parse(YamlReader.parse(folder.resolve("site.yaml"), yaml)),
                id,
                this,
                outbox(),
                folder.resolve("state"));
        publisher.start();
        return publisher;
    }

    public Outbox outbox() {
        return store.outbox();
    }

    public void trains(int count) {
        List<SiteEvent> events = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            trains++;
            events.add(new SiteEvent.TrainPassed(parse(Passage.class, """
                    {"source": "logger", "number": %d, "start": "%s", "end": "%s", "clock_set": true, "gross_tonnes": 1000,
                     "details": [{"id": "g1", "damage": 0.0009765625, "max_range_mpa": 50}]}""".formatted(trains, time(), time())), null));
        }
        commit(events);
    }

    public void alarm(String alarm, boolean active) {
        alarms.put(alarm, parse(AlarmStatus.class, """
                {"id": "%s", "active": %s, "severity": "critical", "value": 130.5, "message": "too much",
                 "since": "%3$s", "time": "%3$s", "clock_set": true}""".formatted(alarm, active, time())));
        commit(List.of(new SiteEvent.AlarmChanged(alarms.get(alarm))));
    }

    /** Stops in good order and opens the store again, not yet publishing. */
    public void restart() {
        close();
        store = Store.open(folder.resolve("state"), id);
    }

    @Override
    public SiteStatus status() {
        return status;
    }

    @Override
    public Optional<StressTrace> trace(String detail) {
        return Optional.empty();
    }

    @Override
    public CompletableFuture<CommandReply> submit(CommandRequest request) {
        requests.add(request);
        return CompletableFuture.supplyAsync(() -> new CommandReply(true, "done"));
    }

    @Override
    public void outletChecked(String alarm, boolean failing, String message) {
        if (failing) {
            failingOutlets.add(alarm);
        }
    }

    @Override
    public void close() {
        if (publisher != null) {
            publisher.close();
            publisher = null;
        }
        store.close();
    }

    private void commit(List<SiteEvent> events) {
        renew();
        store.commit(new Commit(status, Map.of(), events, List.of(), List.of(), Map.of()))
                .join();
    }

    private Instant time() {
        return START.plus(HEADWAY.multipliedBy(trains));
    }

    private void renew() {
        status = parse(
                SiteStatus.class, """
                {"site": "%s", "time": "%s", "alarms": %s, "storage": {"ok": true}, "clock": {"set": true},
                 "channels": [{"id": "c1", "samples": 5, "health": "ok", "warnings": []}],
                 "sources": [{"id": "logger", "state": "running"}],
                 "details": [{"id": "g1", "cycles": %d, "max_range_mpa": 50,
                              "miner": {"curve": "arema:D", "damage": %s, "outlook": "unknown", "remaining_years": "NaN"}}]}
                """.formatted(id, time(), Json.write(alarms.values()), trains, trains / 1024.0));
    }

    private static <T> T parse(Class<T> type, String json) {
        try {
            return Json.published().readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new AssertionError(e);
        }
    }
}
