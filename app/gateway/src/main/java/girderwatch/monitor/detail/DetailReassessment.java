package girderwatch.monitor.detail;

import static girderwatch.units.UnitSystem.number;

import girderwatch.common.Wording;
import girderwatch.fatigue.crack.CrackGrowth;
import girderwatch.fatigue.crack.CrackLife;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.Miner;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.count.CycleStatistics;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.FatigueSums.CrackState;
import girderwatch.monitor.count.FatigueSums.CurveState;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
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
    }

    FatigueSums.State sums() {
        if (now.equals(before)) {
            return stored.sums();
        }
        noteSettings();
        Spectrum life = since.apply(InspectionHistory.day(stored.history().repair()));
        CycleStatistics statistics = new CycleStatistics(spec, part, spec.loadRange(part));
        life.forEachSpread(statistics);
        List<CurveState> curves = new ArrayList<>();
        for (int i = 0; i < now.curves().size(); i++) {
            curves.add(curve(i, life));
        }
        return new FatigueSums.State(
                statistics
                        .state()
                        .countedAs(stored.sums().statistics(), now.stressFactor() * before.stressFactor() > 0),
                curves,
                crack());
    }

    private void noteSettings() {
        if (!now.channels().equals(before.channels())) {
            notes.add("its channels changed from " + sum(before.channels()) + " to " + sum(now.channels())
                    + "; the sums so far are kept, and counting starts afresh on the new ones");
        }
        changed("gate", before.gate(), now.gate(), " MPa, from now on");
        changed("stress-factor", before.stressFactor(), now.stressFactor(), ", for the whole record");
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
                && now.stressFactor() == before.stressFactor()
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
        Miner miner = new Miner(SnCurve.of(name), 0, before.stressFactor() * before.snStressFactor(), 0);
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
        if (old == null
                || !now.crack().equals(before.crack())
                || now.stressFactor() != before.stressFactor()
                || now.deadLoad() != before.deadLoad()) {
            return regrown(crack, old);
        }
        if (now.crackLimits().equals(before.crackLimits())) {
            return old;
        }
        notes.add("the final size, toughness or yield strength of its crack changed; the crack keeps its size"
                + forgottenFailure(old));
        return new CrackState(unbroken(old.measured()), unbroken(old.estimated()), old.settledSeconds());
    }

    private CrackState regrown(DetailModel.Crack crack, @Nullable CrackState old) {
        InspectionHistory history = stored.history();
        CrackModel endless = crack.model().withLimits(CrackModel.Limits.ofSize(Double.POSITIVE_INFINITY));
        Spectrum cycles = since.apply(InspectionHistory.day(history.origin()));
        CrackSize start = history.originSize(crack);
        CrackSize size = new CrackLife(endless, spec.deadLoad(), spec.stressFactor(), cycles::forEachByMean)
                .from(start)
                .at(1);
        notes.add("its crack was grown again from " + size(start) + " under the stored cycles, to " + size(size)
                + (old == null ? "" : ", where it was " + size(old.measured().size()))
                + forgottenFailure(old) + "; a size measured today is entered with 'inspect'");
        CrackGrowth.State state = new CrackGrowth.State(size, size, null);
        return new CrackState(
                state, state, InspectionHistory.mark(history.origin()).unmonitoredSeconds());
    }

    /** A peak that broke the crack is not stored with the size that it met, so it cannot be tested again. */
    private static String forgottenFailure(@Nullable CrackState old) {
        EndOfLife failure = old == null ? null : old.estimated().failure();
        return failure == null
                ? ""
                : "; an earlier peak had ended its life by " + Wording.word(failure) + ", which no longer counts";
    }

    private static CrackGrowth.State unbroken(CrackGrowth.State state) {
        return new CrackGrowth.State(state.size(), state.factorsAt(), null);
    }

    private static String sum(Map<String, Double> weights) {
        return weights.entrySet().stream()
                .map(term -> (term.getValue() == 1 ? "" : number(term.getValue()) + " × ") + term.getKey())
                .collect(Collectors.joining(" + "));
    }

    private static String size(CrackSize size) {
        return number(size.depth()) + " mm deep and " + number(size.length()) + " mm long";
    }

    private void changed(String key, double from, double to, String rest) {
        if (from != to) {
            notes.add(key + " changed from " + number(from) + " to " + number(to) + rest);
        }
    }
}
