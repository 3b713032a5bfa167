package girderwatch.monitor.detail;

import static girderwatch.units.UnitSystem.number;

import girderwatch.assessment.Finding;
import girderwatch.checkpoint.ModelFingerprint;
import girderwatch.common.Wording;
import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.crack.IntensityMethod;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.FatigueSums.CrackState;
import girderwatch.monitor.count.FatigueSums.CurveState;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.forecast.DetailFindings;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Carries a detail's stored sums over to a changed configuration. What the change does not touch stays exact; the rest is
 * assessed again from the stored spectra. Every change leaves a note.
 */
final class DetailReassessment {
    private final DetailSpec spec;
    private final DetailModel part;
    private final DetailState stored;
    private final DetailDefinition before;
    private final DetailDefinition now;
    private final LongFunction<Spectrum> since;
    private final List<String> notes;

    /** Whether the stress factor of the stored cycles has changed. A new gauge's factor is its own. */
    private final boolean refactored;

    /** {@code since} gives the closed cycles from a day on. */
    DetailReassessment(
            DetailSpec spec, DetailModel part, DetailState stored, LongFunction<Spectrum> since, List<String> notes) {
        this.spec = spec;
        this.part = part;
        this.stored = stored;
        this.since = since;
        this.notes = notes;
        before = stored.definition();
        now = DetailDefinition.of(spec, part, stored.history());
        refactored = now.stressFactor() != before.stressFactor() && !before.movedTo(spec);
    }

    FatigueSums.State sums() {
        if (now.equals(before)) {
            return stored.sums();
        }
        if (now.withCrackOf(before).equals(before)) {
            return new FatigueSums.State(
                    stored.sums().statistics(), stored.sums().curves(), crack());
        }
        noteSettings();
        Spectrum life = since.apply(InspectionHistory.day(stored.history().repair()));
        CycleStatistics statistics = new CycleStatistics(spec, part, spec.loadRange(part));
        life.forEachSpread(statistics);
        List<CurveState> curves = new ArrayList<>();
        for (int i = 0; i < now.curves().size(); i++) {
            curves.add(curve(i, life));
        }
        return new FatigueSums.State(counted(statistics.state()), curves, crack());
    }

    /** The findings that stand. A recorded fracture outlasts the removal of the crack's model, and its return. */
    List<Finding> findings() {
        CrackState old = stored.sums().crack();
        EndOfLife failure = old == null ? null : old.estimated().failure();
        return failure == null || part.crack() != null
                ? stored.findings()
                : Stream.concat(stored.findings().stream(), Stream.of(DetailFindings.fracture(failure)))
                        .distinct()
                        .toList();
    }

    /** The statistics of the stored spectra, with the exact ones of the original count where those still hold. */
    private CycleStatistics.State counted(CycleStatistics.State again) {
        CycleStatistics.State original = stored.sums().statistics();
        if (before.movedTo(spec)) {
            return again.countedAs(original.times(before.stressFactor() / now.stressFactor()), true);
        }
        if (refactored && !stored.formerGauges().periods().isEmpty()) {
            return again;
        }
        return again.countedAs(original, now.stressFactor() * before.stressFactor() > 0);
    }

    private void noteSettings() {
        if (before.movedTo(spec)) {
            notes.add("its channels changed from " + sum(before.channels()) + " to " + sum(now.channels())
                    + "; the cycles so far keep their own stress-factor, and counting starts afresh on the new ones");
        }
        changed("gate", before.gate(), now.gate(), " MPa, from now on");
        changed(
                "stress-factor",
                before.stressFactor(),
                now.stressFactor(),
                !refactored
                        ? ", from now on"
                        : stored.formerGauges().periods().isEmpty()
                                ? ", for the whole record"
                                : ", for the record of its present channels");
        changed("dead-load", before.deadLoad(), now.deadLoad(), " MPa, for the whole record");
        changed("sn.stress-factor", before.snStressFactor(), now.snStressFactor(), ", for the whole record");
        changed("sn.prior-damage", before.priorDamage(), now.priorDamage(), "");
        changed("sn.ratio-limit", before.alpha(), now.alpha(), " MPa");
        changed("forecast.load-range", before.loadRange(), now.loadRange(), " MPa");
        for (int i = 0; i < before.curves().size(); i++) {
            if (!now.curves().contains(before.curves().get(i))) {
                notes.add(before.curves().get(i) + " is no longer assessed; its closed cycles had done a damage of "
                        + number(storedDamage(i)));
            } else if (i == 0 && !now.curves().get(0).equals(before.curves().get(0))) {
                notes.add("its first curve changed from " + before.curves().get(0) + " to "
                        + now.curves().get(0));
            }
        }
    }

    private CurveState curve(int index, Spectrum life) {
        SnCurve curve = part.sn().curves().get(index);
        int old = before.curves().indexOf(now.curves().get(index));
        if (old >= 0
                && !refactored
                && now.snStressFactor() == before.snStressFactor()
                && (now.deadLoad() == before.deadLoad() || !curve.dependsOnMean())
                && (now.priorDamage() == before.priorDamage() || !curve.hasFallingLimit())) {
            return stored.sums().curves().get(old);
        }
        Miner miner = new Miner(curve, spec.snOffset(part), spec.snFactor(part), now.priorDamage());
        life.forEachSpread(miner);
        Miner.State sums = miner.state();
        double damage = miner.added();
        if (curve.hasFallingLimit()) {
            damage = new MinerLife(curve, spec.snOffset(part), spec.snFactor(part), life).addedIn(1, now.priorDamage());
            sums = new Miner.State(damage, sums.damaging(), sums.aboveLimit());
        }
        notes.add("the stored cycles were assessed again on " + curve + ": a damage of " + number(damage)
                + (old >= 0 ? ", where it was " + number(storedDamage(old)) : ""));
        return new CurveState(
                sums, 0, InspectionHistory.mark(stored.history().repair()).unmonitoredSeconds());
    }

    /** The sum on the curve's line; a rule on the spectrum takes only part of it. */
    private double storedDamage(int curve) {
        double onLine = stored.sums().curves().get(curve).measured().sum();
        String name = before.curves().get(curve);
        if (!SnCurve.ids().contains(name) || !SnCurve.of(name).countsBySpectrum()) {
            return onLine;
        }
        Miner miner =
                new Miner(SnCurve.of(name), 0, (refactored ? before : now).stressFactor() * before.snStressFactor(), 0);
        since.apply(InspectionHistory.day(stored.history().repair())).forEach(miner);
        return miner.added();
    }

    private @Nullable CrackState crack() {
        DetailModel.Crack crack = part.crack();
        CrackState old = stored.sums().crack();
        if (crack == null) {
            if (old != null) {
                notes.add("its crack is no longer modelled; it was "
                        + size(old.measured().size()));
            }
            return null;
        }
        if (old == null || !now.crack().equals(before.crack()) || refactored || now.deadLoad() != before.deadLoad()) {
            return regrown(crack, old);
        }
        if (now.crackLimits().equals(before.crackLimits())) {
            return old;
        }
        notes.add("the final size, toughness or yield strength of its crack changed; the crack keeps its size"
                + keptFailure(old));
        return old;
    }

    /** The size that a crack reaches under these cycles of channel stress, whatever would have ended its life before. */
    static CrackSize grown(DetailSpec spec, DetailModel.Crack crack, CrackSize start, Spectrum cycles) {
        CrackModel endless = crack.model().withLimits(CrackModel.Limits.ofSize(Double.POSITIVE_INFINITY));
        return new CrackLife(endless, spec.deadLoad(), spec.stressFactor(), cycles::forEachByMean)
                .from(start)
                .at(1);
    }

    private CrackState regrown(DetailModel.Crack crack, @Nullable CrackState old) {
        InspectionHistory history = stored.history();
        Spectrum cycles = since.apply(InspectionHistory.day(history.origin()));
        CrackSize start = history.originSize(crack);
        CrackSize size = grown(spec, crack, start, cycles);
        boolean weighed =
                crack.model().hasProfile() && crack.model().method().rule() == IntensityMethod.Rule.WEIGHT_FUNCTION;
        if (weighed
                && before.crack()
                        .equals(ModelFingerprint.ofGrowth(
                                crack.model()
                                        .withMethod(new IntensityMethod(IntensityMethod.Rule.TIP_STRESS, true, null)),
                                start))) {
            notes.add(
                    "its crack is reassessed: the residual stress now counts over the crack's whole face, by a weight function, where the stress at the tip gave too long a life");
        }
        notes.add("its crack was grown again from " + size(start) + " under the stored cycles, to " + size(size)
                + (old == null ? "" : ", where it was " + size(old.measured().size()))
                + keptFailure(old) + "; a size measured today is entered with 'inspect'");
        CrackGrowth.State state = new CrackGrowth.State(
                size, size, old == null ? null : old.estimated().failure());
        return new CrackState(
                state, state, InspectionHistory.mark(history.origin()).unmonitoredSeconds());
    }

    /** A peak that broke the crack is not stored with the size that it met, so it cannot be tested again, and stands. */
    private static String keptFailure(@Nullable CrackState old) {
        EndOfLife failure = old == null ? null : old.estimated().failure();
        return failure == null
                ? ""
                : "; an earlier peak had ended its life by " + Wording.word(failure)
                        + ", which stands until a repair or a correction";
    }

    private static String sum(Map<String, Double> weights) {
        return weights.entrySet().stream()
                .map(term -> (term.getValue() == 1 ? "" : number(term.getValue()) + " × ") + term.getKey())
                .collect(Collectors.joining(" + "));
    }

    private String size(CrackSize size) {
        DetailModel.Crack crack = part.crack();
        String geometry = crack == null ? "" : crack.model().geometry().name();
        return number(size.depth()) + " mm deep and " + number(size.length()) + " mm "
                + DetailStatus.Setup.lengthWords(geometry);
    }

    private void changed(String key, double from, double to, String rest) {
        if (from != to) {
            notes.add(key + " changed from " + number(from) + " to " + number(to) + rest);
        }
    }
}
