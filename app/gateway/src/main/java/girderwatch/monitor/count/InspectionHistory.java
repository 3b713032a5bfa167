package girderwatch.monitor.count;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.spec.Inspection.Outcome;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A detail's inspections and repairs in the order entered, and what follows from them. Immutable. */
public record InspectionHistory(@JsonProperty("entries") List<Entry> entries) {
    public static final InspectionHistory NONE = new InspectionHistory(List.of());

    private static final double MIN_REMEASURED_SHARE = 2.0 / 3;

    /**
     * A moment in a detail's life, by its own counters and not by the clock.
     *
     * @param exposure as in {@link CycleStatistics.State}
     */
    public record Mark(
            @JsonProperty("exposure") double exposure,
            @JsonProperty("unmonitored_seconds") double unmonitoredSeconds,
            @JsonProperty("monitored_seconds") double monitoredSeconds) {
        static final Mark START = new Mark(0, 0, 0);

        public double secondsSince(Mark earlier) {
            return unmonitoredSeconds + monitoredSeconds - earlier.unmonitoredSeconds - earlier.monitoredSeconds;
        }
    }

    /**
     * One visit.
     *
     * @param applied false if a later measurement or repair had been entered before it
     * @param day the first day of spectra after it
     */
    public record Entry(
            @JsonProperty("inspection") Inspection inspection,
            @JsonProperty("applied") boolean applied,
            @JsonProperty("day") long day,
            @JsonProperty("mark") Mark mark) {
        public Entry with(Mark newMark) {
            return new Entry(inspection, applied, day, newMark);
        }
    }

    public InspectionHistory with(Entry entry) {
        return new InspectionHistory(
                Stream.concat(entries.stream(), Stream.of(entry)).toList());
    }

    /** With the entry at this index, from 0, replaced. */
    public InspectionHistory replacing(int index, Entry entry) {
        List<Entry> all = new ArrayList<>(entries);
        all.set(index, entry);
        return new InspectionHistory(List.copyOf(all));
    }

    /** With each entry's exposure in another gauge's channel stress. */
    public InspectionHistory withExposureTimes(double scale) {
        return new InspectionHistory(entries.stream()
                .map(entry -> new Entry(
                        entry.inspection,
                        entry.applied,
                        entry.day,
                        new Mark(
                                scale * entry.mark.exposure,
                                entry.mark.unmonitoredSeconds,
                                entry.mark.monitoredSeconds)))
                .toList());
    }

    /** Without the entries of these numbers. One that was older than a withdrawn measurement or repair now applies. */
    public InspectionHistory without(Set<Integer> numbers) {
        InspectionHistory kept = NONE;
        for (int i = 0; i < entries.size(); i++) {
            Entry entry = entries.get(i);
            if (!numbers.contains(i + 1)) {
                boolean applies = entry.applied
                        || kept.origin()
                                .map(origin -> entry.inspection.follows(origin.inspection.time()))
                                .orElse(true);
                kept = kept.with(new Entry(entry.inspection, applies, entry.day, entry.mark));
            }
        }
        return numbers.isEmpty() ? this : kept;
    }

    public List<Inspection> inspections() {
        return entries.stream().map(Entry::inspection).toList();
    }

    /** The repair that began this life. */
    public Optional<Entry> repair() {
        return last(Outcome::isRepair);
    }

    /** The measurement or repair from which the crack grows. */
    public Optional<Entry> origin() {
        return last(finding -> finding != Outcome.NOTHING);
    }

    public Optional<Entry> measurement() {
        return origin().filter(entry -> entry.inspection.finding() == Outcome.CRACK);
    }

    /** Every measurement of the crack since the last repair, in the order entered, also those entered out of order. */
    public List<Entry> measurements() {
        int from = repair().map(entries::lastIndexOf).orElse(-1) + 1;
        Instant repaired = repair().map(entry -> entry.inspection.time()).orElse(Instant.MIN);
        return entries.subList(from, entries.size()).stream()
                .filter(entry -> entry.inspection.finding() == Outcome.CRACK)
                .filter(entry -> entry.applied || !entry.inspection.time().isBefore(repaired))
                .toList();
    }

    public CrackSize originSize(DetailModel.Crack crack) {
        return measurement().map(entry -> entry.inspection.size(crack)).orElse(crack.start());
    }

    /** The inspections that found nothing since the assumed crack began. None counts against a crack that was measured. */
    public List<Entry> sinceOrigin() {
        return measurement().isPresent() ? List.of() : afterOrigin();
    }

    /** The inspections that found nothing where a crack had been measured, and not repaired. */
    public List<Entry> contradictions() {
        return measurement().stream()
                .flatMap(found -> {
                    List<Entry> enteredLater = afterOrigin();
                    return entries.stream()
                            .filter(entry -> entry.inspection.finding() == Outcome.NOTHING)
                            .filter(entry -> enteredLater.contains(entry)
                                    || (found.inspection.secondsLate() > 0
                                            && entry.inspection.time().isAfter(found.inspection.time())));
                })
                .toList();
    }

    /** An earlier measurement that the latest falls too far short of for measuring error: a crack does not shrink. */
    public Optional<Entry> largerBefore() {
        return measurement()
                .flatMap(latest -> measurements().stream()
                        .filter(earlier -> shrank(earlier.inspection.lengthMm(), latest.inspection.lengthMm())
                                || shrank(earlier.inspection.depthMm(), latest.inspection.depthMm()))
                        .findFirst());
    }

    private static boolean shrank(@Nullable Double earlier, @Nullable Double later) {
        return earlier != null && later != null && later < MIN_REMEASURED_SHARE * earlier;
    }

    /** An entry's number, from 1. */
    public int number(Entry entry) {
        return entries.lastIndexOf(entry) + 1;
    }

    private List<Entry> afterOrigin() {
        int from = origin().map(entries::lastIndexOf).orElse(-1) + 1;
        return entries.subList(from, entries.size()).stream()
                .filter(Entry::applied)
                .toList();
    }

    public static Mark mark(Optional<Entry> entry) {
        return entry.map(Entry::mark).orElse(Mark.START);
    }

    public static long day(Optional<Entry> entry) {
        return entry.map(Entry::day).orElse(0L);
    }

    private Optional<Entry> last(Predicate<Outcome> kind) {
        return entries.stream()
                .filter(entry -> entry.applied && kind.test(entry.inspection.finding()))
                .reduce((earlier, later) -> later);
    }
}
