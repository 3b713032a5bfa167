package girderwatch.monitor.evidence;

import girderwatch.bridge.SampleBlock;
import girderwatch.common.Stamp;
import girderwatch.monitor.evidence.RecordingLabel.DetailAtStart;
import girderwatch.monitor.evidence.RecordingLabel.Extreme;
import girderwatch.monitor.evidence.RecordingLabel.ZeroShift;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.signal.gauge.GaugeSpec;
import girderwatch.signal.gauge.ShuntCalibration;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.signal.output.StressBlock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts one source's signal into recordings: each passage with the quiet on both sides, and the seconds around each alarm and
 * gauge fault. It allocates only when it hands on a chunk. Only the monitor's thread may call it.
 */
public final class SignalRecorder {
    private static final double SECONDS_BEFORE = 5;
    private static final double SECONDS_AFTER_ALARM = 10;

    /** Longer chunks pack better; these bound the memory that they take. */
    private static final int CHUNK_VALUES = 1 << 16;

    private static final int MIN_CHUNK = 4096;
    private static final int MAX_CHUNK = 32_768;

    /** Of all channels together, the quiet before a recording is cut to so many values. */
    private static final int MAX_LEAD_VALUES = 1 << 18;

    /** More than screening ever holds back. */
    private static final int LOOK_AHEAD = 1024;

    /** With so many extremes and changes of zero and no train, they are written by themselves. */
    private static final int MAX_QUIET_ENTRIES = 512;

    private final SiteSpec.Feed feed;
    private final SignalArchive archive;
    private final LongFunction<Stamp> stamps;
    private final Supplier<List<ChannelStatus>> channels;
    private final Supplier<Map<String, DetailAtStart>> details;
    private final int chunkLength;
    private final int lead;
    private final SampleRing ring;
    private final QuietExtremes extremes;
    private final List<Extreme> quiet = new ArrayList<>();
    private final List<ZeroShift> shifts = new ArrayList<>();

    /** Where in which file the samples came from, by the index from which that holds. */
    private final NavigableMap<Long, FileRow> rows = new TreeMap<>();

    // Each is a sample index: accountedFrom <= handled <= counted.
    private long accountedFrom;
    private long handled;
    private long counted;

    private Instant accountedSince;
    private long alarmUntil;
    private @Nullable Take take;

    private record FileRow(String file, long row) {}

    /** The recording under way. */
    private static final class Take {
        Map<String, DetailAtStart> details = Map.of();
        long opened = -1;
        boolean alarm;
        boolean hasChunks;

        boolean undisturbed = true;
    }

    /** Starts at the sample with this index. */
    public SignalRecorder(
            SiteSpec.Feed feed,
            SignalArchive archive,
            long index,
            LongFunction<Stamp> stamps,
            Supplier<List<ChannelStatus>> channels,
            Supplier<Map<String, DetailAtStart>> details) {
        this.feed = feed;
        this.archive = archive;
        this.stamps = stamps;
        this.channels = channels;
        this.details = details;
        int count = feed.channels().size();
        chunkLength = Math.max(MIN_CHUNK, Math.min(MAX_CHUNK, CHUNK_VALUES / count));
        lead = (int)
                Math.min(Math.max(chunkLength, MAX_LEAD_VALUES / count), Math.ceil(SECONDS_BEFORE * feed.rateHz()));
        ring = new SampleRing(count, Math.max(chunkLength, lead) + feed.blockCapacity() + LOOK_AHEAD);
        extremes = new QuietExtremes(count);
        accountedFrom = index;
        handled = index;
        counted = index;
        accountedSince = Instant.MAX;
        archive.resume(feed.id(), index);
    }

    /** Takes a block as it came from the source. Its first sample has this index. */
    public void read(SampleBlock block, long index) {
        ring.putReadings(block, index);
        String file = block.file();
        if (file != null && !new FileRow(file, block.row()).equals(rowAt(index))) {
            rows.put(index, new FileRow(file, block.row()));
        }
        if (accountedSince.equals(Instant.MAX)) {
            accountedSince = stamps.apply(accountedFrom).time();
        }
    }

    /** Takes the stress that is about to be counted. */
    public void scan(StressBlock block, int from, int to) {
        ring.putStress(block, from, to);
        counted = block.firstIndex() + to;
    }

    /** Records or passes over what was scanned, now that it is known whether it raised an alarm, as a gauge's fault does too. */
    public void settle(boolean alarmRaised) {
        if (alarmRaised) {
            begin().alarm = true;
            alarmUntil = counted + Math.round(SECONDS_AFTER_ALARM * feed.rateHz());
        }
        if (take == null) {
            passOver(counted - lead);
            return;
        }
        while (counted - handled >= chunkLength) {
            handOn(take, handled + chunkLength);
        }
        if (take.opened < 0 && counted >= alarmUntil) {
            finish(null);
        }
    }

    /** A passage opens before the next sample. */
    public void opened() {
        Take open = begin();
        open.details = details.get();
        open.opened = counted;
        open.undisturbed = true;
    }

    /** A passage that opened at this sample, before the latest recording ended, goes on. */
    public void reopened(long index) {
        Take open = begin();
        open.opened = index;
        open.undisturbed = false;
    }

    /** The open passage has ended, as this train, or with null as none. */
    public void closed(@Nullable Passage passage) {
        Take open = take;

        if (open == null) {
            return;
        }
        if (passage != null) {
            finish(
                    open.opened >= 0
                            ? new RecordingLabel.Train(
                                    passage.number(),
                                    passage.start(),
                                    open.opened,
                                    passage.worstDamage(),
                                    open.undisturbed)
                            : null);
        } else if (open.alarm || open.hasChunks) {
            open.opened = -1;
        } else {
            take = null;
            passOver(counted - lead);
        }
    }

    /** A channel's zero changes before the next sample. */
    public void shift(int channel, double mpa) {
        shifts.add(new ZeroShift(counted, channel, mpa));
    }

    /** So many samples are missed. */
    public void gap(long intervals) {
        catchUp();
        counted += intervals;
        handled = counted;
    }

    /** Writes out all that has been counted: as the service stops, or before a command changes the details. */
    public void flush() {
        long opened = take == null ? -1 : take.opened;
        if (counted > accountedFrom && !accountedSince.equals(Instant.MAX)) {
            if (take == null) {
                passOver(counted);
            }
            finish(null);
        }
        if (opened >= 0) {
            reopened(opened);
        }
    }

    private Take begin() {
        if (take == null) {
            take = new Take();
            take.details = details.get();
        }
        return take;
    }

    private void catchUp() {
        if (take == null) {
            passOver(counted);
            quiet.addAll(extremes.take(stamps));
        } else {
            handOn(take, counted);
        }
        if (take == null && quiet.size() + shifts.size() > MAX_QUIET_ENTRIES) {
            finish(null);
        }
    }

    /** Lets the samples up to this one go unrecorded. Extremes on two zeros cannot be compared, so each zero has its own. */
    private void passOver(long index) {
        for (int i = 0; i < shifts.size(); i++) {
            long shifted = shifts.get(i).index();
            if (shifted > handled && shifted <= index) {
                ring.giveTo(extremes, handled, (int) (shifted - handled));
                quiet.addAll(extremes.take(stamps));
                handled = shifted;
            }
        }
        if (index > handled) {
            ring.giveTo(extremes, handled, (int) (index - handled));
            handled = index;
        }
    }

    /** Gives the samples up to this one to the archive, in a chunk for each file that they came from. */
    private void handOn(Take open, long index) {
        while (handled < index) {
            Long nextFile = rows.higherKey(handled);
            int length = (int) ((nextFile == null ? index : Math.min(index, nextFile)) - handled);
            List<ChannelStatus> statuses = channels.get();
            List<SignalChunk.Channel> samples = IntStream.range(0, statuses.size())
                    .mapToObj(channel -> samples(channel, statuses.get(channel).calibration(), length))
                    .toList();
            FileRow origin = rowAt(handled);
            SignalChunk.Place place = new SignalChunk.Place(
                    handled,
                    length,
                    stamps.apply(handled).time(),
                    origin == null ? null : origin.file(),
                    origin == null ? 0 : origin.row());
            archive.add(feed.id(), new SignalChunk(place, samples), !feed.live());
            open.hasChunks = true;
            handled += length;
        }
    }

    private SignalChunk.Channel samples(int channel, @Nullable ShuntCalibration calibration, int length) {
        GaugeSpec gauge = feed.channels().get(channel).gauge();
        return new SignalChunk.Channel(
                ring.readings(channel, handled, length),
                ring.stress(channel, handled, length),
                gauge.scale(),
                gauge.curvature(),
                calibration != null ? calibration.correction() : gauge.circuit().leadFactor());
    }

    private @Nullable FileRow rowAt(long index) {
        Map.Entry<Long, FileRow> known = rows.floorEntry(index);
        return known == null
                ? null
                : new FileRow(known.getValue().file(), known.getValue().row() + index - known.getKey());
    }

    private void finish(RecordingLabel.@Nullable Train train) {
        Take open = begin();
        handOn(open, counted);
        quiet.addAll(extremes.take(stamps));
        Instant now = stamps.apply(counted).time();
        archive.finish(new RecordingLabel(
                feed.id(),
                feed.rateHz(),
                feed.channelIds(),
                feed.channels().stream()
                        .map(channel -> channel.gauge().unit().symbol())
                        .toList(),
                new RecordingLabel.Span(
                        accountedFrom, counted, accountedSince.isAfter(now) ? now : accountedSince, now),
                List.copyOf(quiet),
                List.copyOf(shifts),
                train,
                open.alarm,
                open.details));
        quiet.clear();
        shifts.clear();
        rows.headMap(Objects.requireNonNullElse(rows.floorKey(counted), 0L)).clear();
        accountedFrom = counted;
        accountedSince = now;
        take = null;
    }
}
