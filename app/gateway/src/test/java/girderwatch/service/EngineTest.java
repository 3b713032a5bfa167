package girderwatch.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import girderwatch.alarm.AlarmStatus;
import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.source.SourcePlan;
import girderwatch.monitor.clock.Clocks;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.spec.GapPolicy;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.testing.Await;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The engine's loop in virtual time, on a source whose every read the test scripts. */
@Timeout(120)
class EngineTest implements Clocks, Source {
    private static final int RATE = 100;

    @TempDir
    Path folder;

    private final BlockingQueue<Read> script = new LinkedBlockingQueue<>();
    private final List<Commit> commits = new ArrayList<>();
    private final AtomicLong nanos = new AtomicLong();
    private final AtomicInteger readsBegun = new AtomicInteger();
    private int readsScripted;
    private Engine engine;
    private boolean follows;

    private interface Read {
        boolean into(SampleBlock block) throws IOException;
    }

    @AfterEach
    void stop() {
        engine.close();
    }

    @Test
    void aSilentLiveSourceIsLostAfterFifteenSecondsAndItsTimeIsMissed() throws Exception {
        start(true);
        deliverOneSecond();
        pass(14);
        assertThat(engine.status().activeAlarms()).isEmpty();
        pass(2);
        assertThat(engine.status().activeAlarms()).extracting(AlarmStatus::id).containsExactly("source-src");
        assertThat(source().missedS()).isCloseTo(16, within(0.02));
        assertThat(nanos() - engine.aliveNanos()).isEqualTo(16_000_000_000L);
        deliverOneSecond();
        assertThat(engine.status().activeAlarms()).isEmpty();
    }

    @Test
    void aSlowReplayMissesNothing() throws Exception {
        start(false);
        deliverOneSecond();
        pass(30);
        assertThat(engine.status().activeAlarms()).isEmpty();
        assertThat(source().coverage()).isOne();
    }

    @Test
    void aQuietBridgeIsCommittedEveryTenMinutes() throws Exception {
        start(false);
        pass(5);
        pass(5);
        commits.clear();
        pass(580);
        assertThat(commits).isEmpty();
        pass(30);
        assertThat(commits).hasSize(1);
    }

    @Test
    void aRequestIsAnsweredOnlyOnceItIsCommitted() throws Exception {
        start(true);
        pass(16);
        var reply = engine.submit(CommandRequest.local(new OperatorCommand.Acknowledge("source-src"), "crew", "seen"));
        assertThat(reply).isNotDone();
        engine.runUntil(reply::isDone);
        assertThat(reply.join().ok()).isTrue();
        assertThat(commits.get(commits.size() - 1).status().activeAlarms())
                .singleElement()
                .matches(AlarmStatus::acknowledged);
    }

    @Test
    void aSourceThatFailsForGoodEndsTheRunWithItsCauseAndAnAlarm() throws Exception {
        start(false);
        script.add(block -> {
            throw new IOException("the card is gone");
        });
        engine.runToEnd();
        assertThat(engine.failure()).hasMessageContaining("the card is gone");
        assertThat(engine.status().activeAlarms()).extracting(AlarmStatus::id).containsExactly("source-src");
    }

    @Test
    void anIdleFolderFeedsTheWatchdogAndRaisesItsAlarmOnlyAfterAnUnusualSilence() throws Exception {
        follows = true;
        start(false);
        for (int file = 0; file < 5; file++) {
            pass(600);
            deliverOneSecond();
        }
        pass(1500);
        assertThat(engine.aliveNanos()).isEqualTo(nanos());
        assertThat(engine.status().activeAlarms()).isEmpty();
        pass(600);
        assertThat(engine.status().activeAlarms())
                .singleElement()
                .matches(alarm -> alarm.message().contains("unusually long"));
        deliverOneSecond();
        assertThat(engine.status().activeAlarms()).isEmpty();
    }

    private void start(boolean live) throws IOException {
        Wiring read = Wiring.forService(SiteConfig.load(Files.writeString(folder.resolve("site.yaml"), """
                site: test
                sources: [{id: src, type: simulator, rate: 100 Hz, pace: max}]
                channels: [{id: a, zero: none}]
                details: [{id: d, channel: a, sn: {curve: "arema:D"}}]
                """)));
        Wiring.Feed feed = read.feeds().get(0);
        SiteSpec.Feed spec = new SiteSpec.Feed(
                "src", "scripted", RATE, live, RATE, feed.spec().channels(), GapPolicy.FROM_RECORD, follows);
        SourcePlan plan = new SourcePlan(
                "scripted", RATE, feed.plan().units(), feed.plan().delivery(), position -> this);
        Wiring wiring = new Wiring(
                read.spec().withSources(List.of(spec)), List.of(new Wiring.Feed(spec, plan, feed.pace())), List.of());
        if (!live) {
            // This ends the preview from which a record's zeros are found.
            script.add(block -> false);
            readsScripted++;
        }
        engine = new Engine(wiring, Persistence.none(commits::add), this);
        engine.start(false);
    }

    private void deliverOneSecond() throws Exception {
        script.add(block -> {
            Arrays.setAll(block.values(0), i -> 0.01 * (i % 7));
            block.setLength(RATE);
            return true;
        });
        int next = ++readsScripted + 1;
        Await.until("the block is handed over", () -> readsBegun.get() == next);
        pass(follows ? 0 : 1);
        pass(follows ? 0.25 : 0);
    }

    /** Moves the clocks on, and lets the loop run once. */
    private void pass(double seconds) throws InterruptedException {
        nanos.addAndGet(Math.round(seconds * 1e9));
        int[] turns = {0};
        engine.runUntil(() -> turns[0]++ > 0);
    }

    private SiteStatus.Feed source() {
        return engine.status().sources().get(0);
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        readsBegun.incrementAndGet();
        try {
            return script.take().into(block);
        } catch (InterruptedException e) {
            throw new InterruptedIOException("stopped");
        }
    }

    @Override
    public double rateHz() {
        return RATE;
    }

    @Override
    public boolean live() {
        return true;
    }

    @Override
    public void close() {}

    @Override
    public Instant now() {
        return Instant.parse("2026-03-01T00:00:00Z").plusNanos(nanos());
    }

    @Override
    public long nanos() {
        return nanos.get();
    }
}
