package girderwatch.query;

import girderwatch.common.TimePeriod;
import girderwatch.store.history.StoredSpectrum;
import girderwatch.store.history.TrainFigures;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** When one stored spectrum was counted, and how much of its traffic lies in a period. */
final class StoredDay {
    /** A day that was monitored for this share of its time has its monitored time shared out by the clock. */
    private static final double MOSTLY_MONITORED = 0.9;

    final Instant start;

    /** Where the next one starts, or else the end of its monitored time or its last train. */
    Instant end;

    /** The period's trains that the store keeps singly. */
    final List<TrainFigures.Label> listed = new ArrayList<>();

    long trainsInPeriod;

    private final double monitoredSeconds;
    private long trains;
    private double damage;
    private double damageInPeriod;

    StoredDay(StoredSpectrum stored) {
        start = stored.start().time();
        monitoredSeconds = stored.monitoredSeconds();
        end = stored.start().plusSeconds(monitoredSeconds).time();
    }

    /** Takes a train, and the detail's place among its figures. */
    void add(TrainFigures train, int detail, boolean inPeriod) {
        double done = train.damage()[detail] > 0 ? train.damage()[detail] : 0;
        trains += train.trains();
        damage += done;
        if (train.label().startMillis() > end.toEpochMilli()) {
            end = Instant.ofEpochMilli(train.label().startMillis());
        }
        if (inPeriod) {
            trainsInPeriod += train.trains();
            damageInPeriod += done;
            if (!train.isSum()) {
                listed.add(train.label());
            }
        }
    }

    /** Whether some of its trains are in the period, and some are not. */
    boolean isCut() {
        return trainsInPeriod > 0 && trainsInPeriod < trains;
    }

    /** The larger of the shares by trains and by damage, since too few cycles would flatter the detail. */
    double cycleShare(TimePeriod period) {
        return trains == 0
                ? clockShare(period)
                : Math.max((double) trainsInPeriod / trains, damage > 0 ? damageInPeriod / damage : 0);
    }

    /** Where the day has gaps, its monitored time is taken to lie where its trains do. */
    double secondsIn(TimePeriod period) {
        boolean byClock = trains == 0 || monitoredSeconds >= MOSTLY_MONITORED * seconds(new TimePeriod(start, end));
        return monitoredSeconds * (byClock ? clockShare(period) : (double) trainsInPeriod / trains);
    }

    private double clockShare(TimePeriod period) {
        TimePeriod own = new TimePeriod(start, end);
        return own.isEmpty() ? 0 : seconds(own.overlap(period)) / seconds(own);
    }

    private static double seconds(TimePeriod closed) {
        return closed.isEmpty()
                ? 0
                : Duration.between(Objects.requireNonNull(closed.from()), Objects.requireNonNull(closed.to()))
                                .toMillis()
                        / 1000.0;
    }
}
