package girderwatch.monitor;

import girderwatch.fatigue.crack.CrackSize;
import girderwatch.monitor.Inspection.Finding;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A detail's inspections and repairs in the order entered, and what follows from them. Immutable. */
record DetailHistory(List<Entry> entries) {
    static final DetailHistory NONE = new DetailHistory(List.of());

    /**
     * A moment in a detail's life, by its own counters and not by the clock.
     *
     * @param exposure as in {@link CycleStatistics.State}
     */
    record Mark(double exposure, double unmonitoredSeconds, double monitoredSeconds) {
        static final Mark START = new Mark(0, 0, 0);

        double secondsSince(Mark earlier) {
            return unmonitoredSeconds + monitoredSeconds - earlier.unmonitoredSeconds - earlier.monitoredSeconds;
        }
    }

    /**
     * One visit.
     *
     * @param applied false if a later measurement or repair had been entered before it
     * @param day the first day of spectra after it
     */
    record Entry(Inspection inspection, boolean applied, long day, Mark mark) {}

    DetailHistory with(Entry entry) {
        return new DetailHistory(
                Stream.concat(entries.stream(), Stream.of(entry)).toList());
    }

    List<Inspection> inspections() {
        return entries.stream().map(Entry::inspection).toList();
    }

    /** The repair that began this life. */
    Optional<Entry> repair() {
        return last(Finding::isRepair);
    }

    /** The measurement or repair from which the crack grows. */
    Optional<Entry> origin() {
        return last(finding -> finding != Finding.NOTHING);
    }

    Optional<Entry> measurement() {
        return origin().filter(entry -> entry.inspection.finding() == Finding.CRACK);
    }

    CrackSize originSize(DetailPart.Crack crack) {
        return measurement().map(entry -> entry.inspection.size(crack)).orElse(crack.start());
    }

    /** The inspections since the origin, which all found nothing. */
    List<Entry> sinceOrigin() {
        int from = origin().map(entries::lastIndexOf).orElse(-1) + 1;
        return entries.subList(from, entries.size()).stream()
                .filter(Entry::applied)
                .toList();
    }

    static Mark mark(Optional<Entry> entry) {
        return entry.map(Entry::mark).orElse(Mark.START);
    }

    static long day(Optional<Entry> entry) {
        return entry.map(Entry::day).orElse(0L);
    }

    private Optional<Entry> last(Predicate<Finding> kind) {
        return entries.stream()
                .filter(entry -> entry.applied && kind.test(entry.inspection.finding()))
                .reduce((earlier, later) -> later);
    }
}
