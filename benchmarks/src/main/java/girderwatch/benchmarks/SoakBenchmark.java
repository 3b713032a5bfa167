package girderwatch.benchmarks;

import com.sun.management.UnixOperatingSystemMXBean;
import girderwatch.monitor.DetailStatus;
import girderwatch.monitor.PassageTotals;
import girderwatch.monitor.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * Years in the life of a {@link SoakedSite}: what the process and the store hold after each, and whether the damage adds
 * up at the end. The argument is the years (default 10).
 */
public final class SoakBenchmark {
    private static final double ROUNDING = 1e-9;

    private final Verdicts verdicts = new Verdicts();
    private final List<Year> years = new ArrayList<>();

    private record Year(double seconds, double heapMb, int threads, long files, int residue, double storeMb) {}

    private SoakBenchmark() {}

    public static void main(String[] args) throws IOException {
        SoakBenchmark soak = new SoakBenchmark();
        try (Scratch scratch = Scratch.create();
                SoakedSite site = new SoakedSite(scratch)) {
            soak.verdicts.note("year  seconds  heap MB  threads  files  residue  store MB");
            for (int year = 1; year <= (args.length > 0 ? Integer.parseInt(args[0]) : 10); year++) {
                soak.live(site, scratch);
            }
            soak.judgeBounds();
            soak.judgeSums(site);
        }
        soak.verdicts.exit();
    }

    private void live(SoakedSite site, Scratch scratch) throws IOException {
        long start = System.nanoTime();
        site.runYear();
        double seconds = (System.nanoTime() - start) / 1e9;
        System.gc();
        Year year = new Year(
                seconds,
                (double) ManagementFactory.getMemoryMXBean()
                                .getHeapMemoryUsage()
                                .getUsed()
                        / 1e6,
                ManagementFactory.getThreadMXBean().getThreadCount(),
                ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean()).getOpenFileDescriptorCount(),
                site.residue(),
                scratch.megabytes("state/girderwatch.db"));
        years.add(year);
        verdicts.note(
                "%-5d %-8.1f %-8.1f %-8d %-6d %-8d %.1f",
                years.size(), seconds, year.heapMb, year.threads, year.files, year.residue, year.storeMb);
    }

    private void judgeBounds() {
        bounded("heap, MB", Year::heapMb, 2);
        bounded("threads", Year::threads, 1);
        bounded("open files", Year::files, 3);
        bounded("residue, points", Year::residue, 32);
        if (years.size() >= 9) {
            double growth = years.get(years.size() - 1).storeMb - years.get(years.size() - 2).storeMb;
            double before = years.get(2).storeMb - years.get(1).storeMb;
            verdicts.target(
                    growth < before / 10,
                    "store: grows by %.1f MB in the last year, and by %.1f before its passages reach their bound",
                    growth,
                    before);
        }
    }

    private void bounded(String name, ToDoubleFunction<Year> figure, double slack) {
        double first = figure.applyAsDouble(years.get(0));
        double most = years.stream().mapToDouble(figure).max().orElseThrow();
        verdicts.target(most <= first + slack, "%s: %.0f after one year, and at most %.0f", name, first, most);
    }

    private void judgeSums(SoakedSite site) {
        Status status = site.storedStatus();
        PassageTotals traffic = status.sources().get(0).traffic();
        verdicts.note(
                "%d trains, %d restarts, %d gauge faults noticed, %.1f%% of the time covered",
                traffic.count(),
                site.restarts(),
                site.faultAlarms(),
                100 * status.sources().get(0).coverage());
        verdicts.target(site.deliveredInOrder(), "every event left the outbox once and in order");
        for (int d = 0; d < status.details().size(); d++) {
            DetailStatus detail = status.details().get(d);
            double damage = Objects.requireNonNull(detail.miner()).damage();
            PassageTotals.Detail parts = traffic.details().get(d);
            double outside = parts.damageBetweenPassages() + parts.damageUnderWay();
            double trains = site.damageOfTrains(detail.id());
            verdicts.target(
                    Math.abs((trains + outside) / damage - 1) < ROUNDING && Math.abs(outside / damage) < 1e-3,
                    "%s: damage %.10f = %.10f in its trains + %.10f outside them",
                    detail.id(),
                    damage,
                    trains,
                    outside);
        }
        double sound = Objects.requireNonNull(status.details().get(0).miner()).damage();
        double offline = site.offlineDamage();
        verdicts.target(
                Math.abs(sound / offline - 1) < ROUNDING, "g0: one unbroken count of its samples gives %.10f", offline);
    }
}
