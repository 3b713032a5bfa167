package girderwatch.coap;

import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What in a status is worth a notification. No two snapshots are equal, since they hold the time, the latest readings and
 * the cycles of noise; so states count when they change, and figures when they have moved by more than noise moves them.
 */
final class NotifiedState {
    private static final double DAMAGE_STEP = 1e-8;
    private static final double CRACK_STEP_MM = 1e-5;
    private static final double RANGE_STEP_MPA = 1;
    private static final double SHARE_STEP = 0.01;

    private final List<List<?>> states = new ArrayList<>();
    private final List<Figure> figures = new ArrayList<>();

    private record Figure(double value, double step) {
        boolean movedFrom(Figure before) {
            boolean known = Double.isFinite(value) && Double.isFinite(before.value);
            return known ? Math.abs(value - before.value) > before.step : Double.compare(value, before.value) != 0;
        }
    }

    private NotifiedState() {}

    static NotifiedState of(SiteStatus status) {
        NotifiedState summary = new NotifiedState();
        summary.state(status.storage().ok(), status.storage().problem() == null, status.clock());
        status.channels().forEach(channel -> summary.state(channel.health()));
        status.sources()
                .forEach(feed -> summary.state(feed.state(), feed.traffic().count()));
        status.alarms()
                .forEach(alarm -> summary.state(
                        alarm.id(),
                        alarm.active(),
                        alarm.revision(),
                        alarm.acknowledged(),
                        alarm.since(),
                        alarm.shelvedUntil()));
        status.details().forEach(summary::add);
        return summary;
    }

    static NotifiedState of(SiteStatus status, DetailStatus detail) {
        NotifiedState summary = new NotifiedState();
        for (SiteStatus.Feed feed : status.sources()) {
            if (feed.traffic().details().stream().anyMatch(seen -> seen.id().equals(detail.id()))) {
                summary.state(feed.traffic().count());
            }
        }
        summary.add(detail);
        return summary;
    }

    boolean isNewsAfter(NotifiedState before) {
        return !states.equals(before.states)
                || figures.size() != before.figures.size()
                || IntStream.range(0, figures.size())
                        .anyMatch(i -> figures.get(i).movedFrom(before.figures.get(i)));
    }

    private void add(DetailStatus detail) {
        state(detail.inspections().size(), detail.notes().size());
        state(detail.verdict().level(), detail.verdict().codes());
        share(detail.verdict().life().years());
        figures.add(new Figure(detail.maxRangeMpa(), RANGE_STEP_MPA));
        DetailStatus.Miner miner = detail.miner();
        if (miner != null) {
            state(miner.outlook(), miner.belowLimit());
            figures.add(new Figure(miner.damage(), DAMAGE_STEP));
            share(miner.remainingYears());
        }
        DetailStatus.Crack crack = detail.crack();
        if (crack != null) {
            state(crack.outlook(), crack.growing());
            figures.add(new Figure(crack.depthMm(), CRACK_STEP_MM));
            figures.add(new Figure(crack.lengthMm(), CRACK_STEP_MM));
            share(crack.remainingYears());
        }
        if (miner == null && crack == null) {
            share(detail.cycles());
        }
    }

    private void state(@Nullable Object... values) {
        states.add(Arrays.asList(values));
    }

    private void share(double value) {
        figures.add(new Figure(value, SHARE_STEP * Math.abs(value)));
    }
}
