package girderwatch.correction;

import girderwatch.common.TimePeriod;
import girderwatch.common.Wording;
import girderwatch.correction.StoredPeriod.TrainTime;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.commit.HistoryRewrite;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.CorrectionLedger;
import girderwatch.monitor.correction.CorrectionOutcome;
import girderwatch.monitor.correction.TrafficShift;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.evidence.Recording;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Correction;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.Passage;
import girderwatch.store.StoreReader;
import girderwatch.store.archive.ArchiveFolder;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works one correction out for the whole site, in one pass over the archive. It changes nothing. */
final class SiteRebuild {
    /** From a larger archive, only the recordings that a correction touches are counted again. */
    private static final long MAX_WHOLE_REPLAY_BYTES = 32 << 20;

    private final CorrectionBase base;
    private final StoreReader store;
    private final CorrectionOrder order;
    private final List<TrainTime> trains = new ArrayList<>();
    private final Map<String, List<TrainTime>> trainsByDetail = new HashMap<>();
    private final Map<String, RebuiltDetail> rebuilt = new LinkedHashMap<>();
    private final Map<String, Optional<DetailTracker>> trackers = new LinkedHashMap<>();
    private final Map<String, DetailStatus> after = new HashMap<>();
    private final List<String> damagedFiles = new ArrayList<>();
    private final Predicate<TrainTime> isArchived;

    /** Throws an {@link IllegalArgumentException} if the request cannot be carried out. */
    SiteRebuild(CommandRequest request, CorrectionBase base, StoreReader store, ArchiveFolder archive) {
        this.base = base;
        this.store = store;
        SavedSite saved = store.saved();
        Map<String, DetailSpec> specs = base.details().stream()
                .map(CorrectionBase.Detail::spec)
                .collect(Collectors.toMap(spec -> DetailTracker.storedId(saved, spec), spec -> spec));
        store.passagesAsMeasured(train -> {
            Passage passage = train.value();
            TrainTime time = new TrainTime(train.seq(), passage);
            trains.add(time);
            passage.details().stream()
                    .filter(detail -> !Double.isNaN(detail.maxRangeMpa()) && specs.containsKey(detail.id()))
                    .forEach(detail -> trainsByDetail
                            .computeIfAbsent(detail.id(), id -> new ArrayList<>())
                            .add(time.at(Objects.requireNonNull(specs.get(detail.id())), detail)));
        });
        order = CorrectionOrder.of(request, base, this::reached);
        Map<String, Set<Long>> archived = new ConcurrentHashMap<>();
        isArchived = train ->
                archived.computeIfAbsent(train.source(), archive::trainNumbers).contains(train.number());
        List<CorrectionBase.Detail> reached = base.details().stream()
                .filter(detail -> CorrectionOrder.reaches(correction(), detail))
                .toList();
        if (!correction().undone() && correction().kind() != Correction.Kind.VOID) {
            reached.stream().filter(detail -> !detail.spec().derived()).forEach(this::refuseUnequalFactors);
        }
        rebuild(reached, archive);
        if (!correction().undone() && correction().kind() != Correction.Kind.VOID) {
            refuseNoEffect(reached);
        }
    }

    Correction correction() {
        return order.correction();
    }

    /** Says how exact it is. */
    String basis() {
        if (rebuilt.isEmpty()) {
            return trackers.isEmpty() ? "No detail uses it." : "The figures are the measured ones again.";
        }
        List<TrainTime> touched = correction().kind() == Correction.Kind.VOID ? trains : trainsInPeriod(trains);
        long missing = touched.stream().filter(isArchived.negate()).count();
        String text = missing == 0 && damagedFiles.isEmpty()
                ? "Exact: counted again from the archived samples."
                : "Approximate: "
                        + (missing > 0
                                ? missing + " of its " + touched.size() + " trains are not in the archive"
                                : "a file of the archive is damaged")
                        + ", so the stored spectra were used, which is within 1% for whole stored periods.";
        List<String> derived = base.details().stream()
                .map(CorrectionBase.Detail::spec)
                .filter(spec -> spec.derived() && rebuilt.containsKey(spec.id()))
                .map(DetailSpec::id)
                .toList();
        text += derived.isEmpty()
                ? ""
                : " The stress at " + String.join(", ", derived)
                        + " is derived from several gauges, so it is corrected in the stored spectra, by their largest factor.";
        List<String> bounded = rebuilt.values().stream()
                .flatMap(detail -> detail.boundedPeriods().stream())
                .map(SiteRebuild::describe)
                .distinct()
                .toList();
        return bounded.isEmpty()
                ? text
                : text + " A correction covers only part of what was stored " + String.join(" and ", bounded)
                        + ", so the bound with more damage is taken there.";
    }

    /** Every detail, before and after. */
    List<CommandReply.LifeChange> lives() {
        return base.details().stream()
                .map(detail -> new CommandReply.LifeChange(
                        detail.spec().id(),
                        CommandReply.Figures.of(detail.status()),
                        CommandReply.Figures.of(after.getOrDefault(detail.spec().id(), detail.status()))))
                .toList();
    }

    CorrectionOutcome outcome(CorrectionOutcome.LogLine line) {
        PassageCorrections passages = new PassageCorrections(base, SignalCorrections.ofSums(order.all()), rebuilt);
        store.passagesAsMeasured(passages::add);
        List<HistoryRewrite.Detail> details = new ArrayList<>();
        Map<String, TrafficShift.OfDetail> shifts =
                new TreeMap<>(CorrectionLedger.State.in(store.saved()).shift().details());
        for (CorrectionBase.Detail detail : base.details()) {
            String id = detail.spec().id();
            RebuiltDetail result = rebuilt.get(id);
            if (result != null) {
                details.add(new HistoryRewrite.Detail(
                        id, detail.corrected(), result.spectra(), result.forecast(), passages.of(id)));
                shifts.put(
                        id,
                        passages.shift(
                                detail, Objects.requireNonNull(trackers.get(id)).orElseThrow()));
            } else if (trackers.containsKey(id)) {
                details.add(new HistoryRewrite.Detail(id, true, null, List.of(), Map.of()));
                shifts.remove(id);
            }
        }
        return new CorrectionOutcome(
                order.withBasis(basis()),
                trackers,
                new HistoryRewrite(details, passages.weights()),
                new TrafficShift(passages.sourceShifts(), shifts),
                line);
    }

    private void rebuild(List<CorrectionBase.Detail> reached, ArchiveFolder archive) {
        SavedSite saved = store.saved();
        boolean whole = archive.bytes() <= MAX_WHOLE_REPLAY_BYTES;
        Map<String, Long> counted = base.sources().stream()
                .collect(Collectors.toMap(CorrectionBase.Source::id, CorrectionBase.Source::counted));
        Map<String, DetailRebuild> rebuilds = new HashMap<>();
        for (CorrectionBase.Detail detail : reached) {
            DetailSpec spec = detail.spec();
            String storedId = DetailTracker.storedId(saved, spec) + (detail.corrected() ? HistoryRewrite.MEASURED : "");
            List<Correction> own = order.all().stream()
                    .filter(each -> !each.undone() && CorrectionOrder.reaches(each, detail))
                    .toList();
            if (!own.isEmpty()) {
                Instant last = detail.channels().stream()
                        .map(this::reached)
                        .max(Comparator.naturalOrder())
                        .orElse(base.now());
                List<StoredPeriod> periods = StoredPeriod.of(
                        store, storedId, detail.measured().days().today().day(), last, trainsOf(detail));
                rebuilds.put(
                        spec.id(),
                        new DetailRebuild(
                                new MeasuredDetail(detail, saved, storedId, periods, last, counted),
                                own,
                                isArchived,
                                whole));
            } else if (detail.corrected()) {
                trackers.put(spec.id(), Optional.empty());
                after.put(
                        spec.id(),
                        DetailTracker.measured(spec, detail.measured(), saved).statusWithBriefForecast(base.now()));
            }
        }
        if (!rebuilds.isEmpty()) {
            archive.forEach(
                    file -> {
                        if (file.label().span().to()
                                <= counted.getOrDefault(file.label().source(), Long.MAX_VALUE)) {
                            playToAll(file, rebuilds.values());
                        }
                    },
                    damagedFiles::add);
        }
        for (CorrectionBase.Detail detail : reached) {
            DetailRebuild rebuild = rebuilds.remove(detail.spec().id());
            if (rebuild != null) {
                RebuiltDetail result = rebuild.finish();
                DetailTracker tracker = DetailTracker.restored(
                        detail.spec(), result.state(), new RewrittenSpectra(result.spectra(), result.forecast()));
                rebuilt.put(detail.spec().id(), result);
                trackers.put(detail.spec().id(), Optional.of(tracker));
                after.put(detail.spec().id(), tracker.statusWithBriefForecast(base.now()));
            }
        }
    }

    /** The details count side by side. All must have stopped before a damaged file is reported and the next is played. */
    private static void playToAll(Recording recording, Collection<DetailRebuild> rebuilds) {
        List<UncheckedIOException> faults = new CopyOnWriteArrayList<>();
        List.copyOf(rebuilds).parallelStream().forEach(rebuild -> {
            try {
                rebuild.play(recording);
            } catch (UncheckedIOException e) {
                faults.add(e);
            }
        });
        if (!faults.isEmpty()) {
            throw faults.get(0);
        }
    }

    /** The stored cycles of a sum of channels do not say what each channel gave, and no factor on them is a sure bound. */
    private void refuseUnequalFactors(CorrectionBase.Detail detail) {
        SignalCorrections corrections = SignalCorrections.ofSums(order.all());
        trainsInPeriod(trainsOf(detail)).stream()
                .filter(train -> !isArchived.test(train) && corrections.differ(detail.channels(), train.start()))
                .reduce((earlier, later) -> later)
                .ifPresent(last -> {
                    throw new IllegalArgumentException("detail " + detail.spec().id()
                            + " combines several channels, so it can be corrected only from archived samples, and the archive lacks trains up to "
                            + Wording.time(last.end().plusSeconds(1)) + "; give that time as --from");
                });
    }

    private void refuseNoEffect(List<CorrectionBase.Detail> reached) {
        TimePeriod period = correction().scope().period();
        boolean loaded =
                !trainsInPeriod(trains).isEmpty() || reached.stream().anyMatch(detail -> changesLoads(detail, period));
        if (!loaded) {
            throw new IllegalArgumentException(
                    "there is no data to correct " + describe(period) + ": no train or load was counted then");
        }
        boolean kept = correction().kind() == Correction.Kind.EXCLUDE
                && !rebuilt.isEmpty()
                && rebuilt.values().stream()
                        .allMatch(result -> trainsInPeriod(trains).stream()
                                .allMatch(train -> !isArchived.test(train)
                                        && result.boundedPeriods().stream()
                                                .anyMatch(stored -> stored.contains(train.start()))))
                && !trainsInPeriod(trains).isEmpty();
        if (kept) {
            throw new IllegalArgumentException(
                    "the archive lacks those trains, and their cycles are stored together with others, "
                            + describe(rebuilt.values()
                                    .iterator()
                                    .next()
                                    .boundedPeriods()
                                    .get(0)) + "; only that whole period can be excluded");
        }
    }

    /** Whether loads that were no train lie in the period, as a slow test's may. */
    private boolean changesLoads(CorrectionBase.Detail detail, TimePeriod period) {
        RebuiltDetail result = rebuilt.get(detail.spec().id());
        DetailStatus now = after.get(detail.spec().id());
        return result != null
                && now != null
                && result.changesLoads()
                && (!detail.corrected()
                        || period.from() == null
                        || Math.abs(now.effectiveRangeMpa() / detail.status().effectiveRangeMpa() - 1) > 1e-6);
    }

    private List<TrainTime> trainsOf(CorrectionBase.Detail detail) {
        return trainsByDetail.getOrDefault(DetailTracker.storedId(store.saved(), detail.spec()), List.of());
    }

    private List<TrainTime> trainsInPeriod(List<TrainTime> all) {
        String channel = correction().scope().channel();
        Set<String> others = base.sources().stream()
                .filter(source -> channel != null && !source.channels().contains(channel))
                .map(CorrectionBase.Source::id)
                .collect(Collectors.toSet());
        return all.stream()
                .filter(train -> others.size() == base.sources().size() || !others.contains(train.source()))
                .filter(train -> !correction()
                        .scope()
                        .period()
                        .overlap(new TimePeriod(train.start(), train.end().plusNanos(1)))
                        .isEmpty())
                .toList();
    }

    /** When the last sample of a channel ended, or with null of any. A clock that was once ahead leaves trains later still. */
    private Instant reached(@Nullable String channel) {
        List<CorrectionBase.Source> own = base.sources().stream()
                .filter(source -> channel != null && source.channels().contains(channel))
                .toList();
        List<CorrectionBase.Source> sources = own.isEmpty() ? base.sources() : own;
        Set<String> ids = sources.stream().map(CorrectionBase.Source::id).collect(Collectors.toSet());
        return Stream.concat(
                        sources.stream().map(CorrectionBase.Source::reached),
                        trains.stream()
                                .filter(train -> ids.contains(train.source()))
                                .map(TrainTime::end))
                .max(Comparator.naturalOrder())
                .orElseThrow(() ->
                        new IllegalArgumentException("there is no data to correct: nothing has been counted yet"));
    }

    private static String describe(TimePeriod period) {
        Instant from = period.from();
        Instant to = period.to();
        return (from == null ? "" : "from " + Wording.time(from) + " ")
                + (to == null ? "on" : "to " + Wording.time(to));
    }
}
