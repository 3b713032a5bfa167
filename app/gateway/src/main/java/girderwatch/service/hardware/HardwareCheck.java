package girderwatch.service.hardware;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.Ticker;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.service.control.ControlClient;
import girderwatch.service.hardware.HardwareReport.Commits;
import girderwatch.service.hardware.HardwareReport.Finding;
import girderwatch.service.hardware.HardwareReport.Grade;
import girderwatch.service.hardware.HardwareReport.Machine;
import girderwatch.service.hardware.HardwareReport.SourceFigures;
import girderwatch.store.file.StoreException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Reads all of a site's converters at once while it commits to the disk, as the service would. */
public final class HardwareCheck {
    private static final List<String> REMOTE_TYPES = List.of("coap", "mqtt");

    private final SiteConfig site;
    private final List<Wiring.Feed> converters;

    /** Refuses a site with no converter, and one whose service is running, since setting a converter up resets it. */
    public HardwareCheck(SiteConfig site, Wiring wiring) throws IOException {
        this.site = site;
        converters = wiring.feeds().stream()
                .filter(feed ->
                        feed.spec().live() && !REMOTE_TYPES.contains(feed.spec().type()))
                .toList();
        if (converters.isEmpty()) {
            throw site.root()
                    .get("sources")
                    .error("none is a converter or a front end, so there is no hardware to test");
        }
        if (ControlClient.status(site).isPresent()) {
            throw new InputException("the service is reading these converters; stop it for the test, with 'sudo"
                    + " systemctl stop girderwatch'");
        }
    }

    /** Takes that many seconds, and a few more to set the converters up. */
    public HardwareReport run(double seconds, String version) throws IOException, InterruptedException {
        ExecutorService readers = Executors.newFixedThreadPool(converters.size());
        try {
            List<Future<SourceFigures>> readings = converters.stream()
                    .map(feed -> readers.submit(() -> read(feed, seconds)))
                    .toList();
            List<Finding> findings = new ArrayList<>();
            Commits commits = null;
            try {
                commits = CommitProbe.measure(site.dataDir(), seconds);
                findings.addAll(HardwareLimits.judge(commits));
            } catch (IOException | UncheckedIOException | StoreException e) {
                findings.add(new Finding(
                        Grade.FAIL,
                        "User " + System.getProperty("user.name") + " cannot commit to " + site.dataDir() + " ("
                                + e.getMessage() + "): run this as the service's user, and check the disk."));
            }
            List<SourceFigures> sources = new ArrayList<>();
            for (Future<SourceFigures> reading : readings) {
                sources.add(reading.get());
                findings.addAll(HardwareLimits.judge(reading.get()));
            }
            findings.sort(Comparator.comparing(Finding::grade).reversed());
            Grade verdict = findings.isEmpty() ? Grade.PASS : findings.get(0).grade();
            return new HardwareReport(
                    site.site(), Instant.now(), verdict, findings, machine(version), sources, commits);
        } catch (ExecutionException e) {
            throw new IOException("a converter could not be tested: " + e.getMessage(), e);
        } finally {
            readers.shutdownNow();
        }
    }

    private static SourceFigures read(Wiring.Feed feed, double seconds) throws IOException {
        try (Source source = feed.plan().opener().open(null)) {
            return new SourceProbe(feed.spec(), source, Ticker.SYSTEM).measure(seconds);
        }
    }

    private static Machine machine(String version) throws IOException {
        Path model = Path.of("/proc/device-tree/model");
        return new Machine(
                Files.isReadable(model) ? Files.readString(model).replace("\0", "") : "unknown board",
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                System.getProperty("os.version"),
                Runtime.version().toString(),
                version);
    }
}
