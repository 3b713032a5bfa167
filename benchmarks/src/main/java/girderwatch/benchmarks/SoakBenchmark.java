package girderwatch.benchmarks;

import com.sun.management.UnixOperatingSystemMXBean;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.PassageTotals;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.eclipse.paho.client.mqttv3.MqttException;

/**
 * Years in the life of a {@link SoakedSite}: what the process and the store hold after each, and whether the damage adds
 * up at the end. Then a {@link SoakedService} through restarts and outages of its broker. The arguments are the years
 * (default 10) and the service's starts (default 10); 0 leaves that part out.
 */
public final class SoakBenchmark {
    private static final double ROUNDING = 1e-9;

    /** Of a detail's damage: how far the sums may lie from those of the {@link SoakAudit}. */
    private static final double AGREEMENT = 1e-3;

    private static final int OUTAGES_A_START = 4;

    private final Verdicts verdicts = new Verdicts();

    /** What this process holds. */
    private record Usage(double heapMb, int threads, long files) {
        /** The least of a few readings, so that a forecast under way or a thread that is just ending does not count. */
        static Usage settled() {
            Usage least = now();
            for (int i = 0; i < 3; i++) {
                LockSupport.parkNanos(250_000_000);
                Usage next = now();
                least = new Usage(
                        Math.min(least.heapMb, next.heapMb),
                        Math.min(least.threads, next.threads),
                        Math.min(least.files, next.files));
            }
            return least;
        }

        static Usage now() {
            System.gc();
            return new Usage(
                    (double) ManagementFactory.getMemoryMXBean()
                                    .getHeapMemoryUsage()
                                    .getUsed()
                            / 1e6,
                    ManagementFactory.getThreadMXBean().getThreadCount(),
                    ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
                            .getOpenFileDescriptorCount());
        }
    }

    private SoakBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException, MqttException {
        double years = args.length > 0 ? Double.parseDouble(args[0]) : 10;
        int starts = args.length > 1 ? Integer.parseInt(args[1]) : 10;
        SoakBenchmark soak = new SoakBenchmark();
        try (Scratch scratch = Scratch.create()) {
            if (years > 0) {
                soak.site(scratch, years);
            }
            if (starts > 0) {
                soak.service(scratch, starts);
            }
        }
        soak.verdicts.exit();
    }

    private void site(Scratch scratch, double years) throws IOException {
        List<Usage> usage = new ArrayList<>();
        List<Integer> residue = new ArrayList<>();
        List<Double> storeMb = new ArrayList<>();
        try (SoakedSite site = new SoakedSite(scratch)) {
            verdicts.note("year  seconds  heap MB  threads  files  residue  store MB");
            for (int year = 0; year < years; year++) {
                long start = System.nanoTime();
                site.run(Math.min(1, years - year));
                double seconds = (System.nanoTime() - start) / 1e9;
                Usage now = Usage.now();
                usage.add(now);
                residue.add(site.residue());
                storeMb.add(scratch.megabytes("state/girderwatch.db"));
                verdicts.note(
                        "%-5d %-8.1f %-8.1f %-8d %-6d %-8d %.1f",
                        year + 1, seconds, now.heapMb, now.threads, now.files, residue.get(year), storeMb.get(year));
            }
            judgeUsage(usage, 1);
            bounded("residue, points", residue, 1, 32);
            judgeStore(storeMb);
            judgeSums(site);
        }
    }

    private void service(Scratch scratch, int starts) throws IOException, InterruptedException, MqttException {
        List<Usage> usage = new ArrayList<>();
        verdicts.note("start  heap MB  threads  files, after %d outages of the broker", OUTAGES_A_START);
        for (int start = 1; start <= starts; start++) {
            try (SoakedService service = new SoakedService(scratch)) {
                for (int outage = 0; outage < OUTAGES_A_START; outage++) {
                    service.withBroker(() -> usage.add(Usage.settled()));
                }
            }
            Usage last = usage.get(usage.size() - 1);
            verdicts.note("%-6d %-8.1f %-8d %d", start, last.heapMb, last.threads, last.files);
        }
        judgeUsage(usage, OUTAGES_A_START);
    }

    private void judgeUsage(List<Usage> usage, int first) {
        bounded("heap, MB", usage.stream().map(Usage::heapMb).toList(), first, 2);
        bounded("threads", usage.stream().map(Usage::threads).toList(), first, 1);
        bounded("open files", usage.stream().map(Usage::files).toList(), first, 3);
    }

    /** No figure may pass the greatest of the first few by more than the slack. */
    private void bounded(String name, List<? extends Number> figures, int first, double slack) {
        double early = greatest(figures.subList(0, first));
        double most = greatest(figures);
        verdicts.target(most <= early + slack, "%s: %.0f at first, and at most %.0f", name, early, most);
    }

    private static double greatest(List<? extends Number> figures) {
        return figures.stream().mapToDouble(Number::doubleValue).max().orElseThrow();
    }

    private void judgeStore(List<Double> megabytes) {
        int years = megabytes.size();
        if (years >= 9) {
            double growth = megabytes.get(years - 1) - megabytes.get(years - 2);
            double before = megabytes.get(2) - megabytes.get(1);
            verdicts.target(
                    growth < before / 10,
                    "store: grows by %.1f MB in the last year, and by %.1f before its passages reach their bound",
                    growth,
                    before);
        }
    }

    private void judgeSums(SoakedSite site) {
        SiteStatus status = site.storedStatus();
        PassageTotals traffic = status.sources().get(0).traffic();
        verdicts.target(
                traffic.count() == site.audit().passages(),
                "%d trains (%d by the audit), %d restarts, %d gauge faults noticed, %.1f%% of the time covered",
                traffic.count(),
                site.audit().passages(),
                site.restarts(),
                site.faultAlarms(),
                100 * status.sources().get(0).coverage());
        verdicts.target(site.deliveredInOrder(), "every event left the outbox once and in order");
        for (int d = 0; d < status.details().size(); d++) {
            DetailStatus detail = status.details().get(d);
            judgeDamage(
                    detail,
                    site.damageOfTrains(detail.id()),
                    traffic.details().get(d),
                    site.audit().gauge(d),
                    d == 0);
        }
    }

    /** A sound gauge's total must be the audit's. After a fault, screening holds back a few samples that are sound. */
    private void judgeDamage(
            DetailStatus detail, double trains, PassageTotals.Detail parts, SoakLedger audit, boolean sound) {
        double damage = Objects.requireNonNull(detail.miner()).damage();
        double between = parts.damageBetweenPassages() + parts.damageUnderWay();
        double expected = audit.total() - audit.inPassages();
        verdicts.target(
                Math.abs(trains + between - damage) < ROUNDING * damage,
                "%s: damage %.10f = %.10f in its trains + %.10f between them",
                detail.id(),
                damage,
                trains,
                between);
        verdicts.target(
                Math.abs(audit.total() - damage) < (sound ? ROUNDING : AGREEMENT) * damage
                        && Math.abs(audit.inPassages() - trains) < AGREEMENT * damage
                        && Math.abs(expected - between) < AGREEMENT * expected,
                "%s: audit  %.10f = %.10f in its trains + %.10f between them",
                detail.id(),
                audit.total(),
                audit.inPassages(),
                expected);
    }
}
