package girderwatch.monitor.detail;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.FindingCode;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.common.Stamp;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.spec.SiteSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** On a clock by which each detail's forecast takes 0.4 s. */
class ForecastSchedulerTest implements Clocks {
    private static final int DETAILS = 10;
    private static final Stamp NOW = new Stamp(Instant.EPOCH, true);

    private List<SiteDetails.MonitoredDetail> details;
    private ForecastScheduler forecasts;
    private final Journal journal = new Journal();
    private SiteDetails site;
    private long nanos;
    private long workedNanos;
    private int readingsInRound = -1;

    @BeforeEach
    void makeSite(@TempDir Path folder) throws IOException {
        String yaml = IntStream.range(0, DETAILS)
                .mapToObj("  - {id: d%s, sn: {curve: \"arema:D\"}}\n"::formatted)
                .collect(Collectors.joining("", "site: test\ndetails:\n", ""));
        SiteSpec spec = Wiring.withoutSources(SiteConfig.load(Files.writeString(folder.resolve("site.yaml"), yaml)))
                .spec();
        site = new SiteDetails(spec, SavedSite.NOTHING, journal, NOW, source -> Optional.empty());
        details = List.copyOf(site.details());
        forecasts = new ForecastScheduler(details, this::work, this);
    }

    @Test
    void aStartForecastsEveryDetailAtOnce() {
        passTraffic();
        poll(0.5, 1);
        assertThat(known()).isEqualTo(DETAILS);
    }

    @Test
    void laterRoundsTakeTurnsUntilEveryDetailHasSeenTheChange() {
        poll(10, 0);
        passTraffic();
        poll(45, 1);
        assertThat(known()).isEqualTo(3);
        poll(3 * 62, 1);
        assertThat(known()).isEqualTo(DETAILS);
    }

    @Test
    void endlessTrafficTakesAFiftiethOfTheTime() {
        poll(1, 0);
        workedNanos = 0;
        for (int revision = 0; revision < 1000; revision++) {
            poll(1, revision);
        }
        assertThat((double) workedNanos / nanos).isBetween(0.015, 0.022);
    }

    @Test
    void aForecastThatFailsDoesNotHoldBackTheOthers() {
        details.get(0).tracker().accept(TrackedDetail.square(500, 80), 0, 1000, 1);
        details.get(1).tracker().accept(TrackedDetail.square(3000, 12), 0, 6000, 1);

        // No end of a finite life can be dated from there.
        forecasts.renewNow(new Stamp(Instant.MAX, true));

        assertThat(details.subList(0, 2))
                .extracting(detail -> detail.tracker().status().miner().outlook())
                .containsExactly(RemainingLife.Outlook.UNKNOWN, RemainingLife.Outlook.UNLIMITED);
    }

    @Test
    void aForecastThatFailsRaisesAnAlarmAndMarksTheLastLifeUntilOneSucceeds() {
        DetailTracker tracker = details.get(0).tracker();
        tracker.accept(TrackedDetail.square(500, 80), 0, 1000, 1);
        forecasts.renewNow(NOW);
        Verdict before = tracker.status().verdict();

        forecasts.renewNow(new Stamp(Instant.MAX, true));
        site.judgeVerdicts(NOW);
        assertThat(tracker.status().verdict().has(FindingCode.FORECAST_FAILED)).isTrue();
        assertThat(tracker.status().verdict().life()).isEqualTo(before.life());
        assertThat(journal.alarms().status())
                .filteredOn(AlarmStatus::active)
                .extracting(AlarmStatus::id)
                .containsExactly("forecast-d0");

        forecasts.renewNow(NOW);
        site.judgeVerdicts(NOW);
        assertThat(tracker.status().verdict()).isEqualTo(before);
        assertThat(journal.alarms().status()).noneMatch(AlarmStatus::active);
    }

    @Override
    public Instant now() {
        return NOW.time();
    }

    /** A round reads the clock as it starts, and after each detail. */
    @Override
    public long nanos() {
        if (readingsInRound >= 0 && readingsInRound++ > 0) {
            nanos += 400_000_000;
            workedNanos += 400_000_000;
        }
        return nanos;
    }

    private void work(Runnable round) {
        readingsInRound = 0;
        round.run();
        readingsInRound = -1;
    }

    private void poll(double seconds, long revision) {
        for (int i = 0; i < 4 * seconds; i++) {
            forecasts.poll(revision, NOW);
            nanos += 250_000_000;
        }
    }

    private void passTraffic() {
        double[] stress =
                IntStream.range(0, 1000).mapToDouble(i -> 80 * (i % 2)).toArray();
        details.forEach(detail -> detail.tracker().accept(stress, 0, stress.length, 1));
    }

    private long known() {
        return details.stream()
                .filter(detail -> detail.tracker().status().miner().outlook() == RemainingLife.Outlook.FINITE)
                .count();
    }
}
