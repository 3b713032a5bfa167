package girderwatch.study.scenario;

import girderwatch.assessment.RemainingLife.Outlook;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.detail.DetailTracker;
import girderwatch.monitor.forecast.DetailForecaster;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.traffic.DailyTraffic;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One detail's past and futures.
 *
 * @param monitored whether the lives go on from the sums in the store
 */
public record ScenarioLives(
        String id, String place, boolean monitored, List<Era> past, List<Future> scenarios, List<String> notes) {
    private static final double DAYS_PER_YEAR = Units.YEAR / Units.DAY;
    private static final double TONNES_PER_MGT =
            Units.unit("MGT", Dimension.MASS).factor();

    /** The damage is by curve. */
    public record Era(
            String name,
            int from,
            int to,
            double trainsPerDay,
            double mgtPerYear,
            double maxRangeMpa,
            Map<String, Double> damage) {}

    public record Future(
            String name,
            double trainsPerDay,
            double mgtPerYear,
            double maxRangeMpa,
            List<Miner> miner,
            @Nullable Crack crack) {}

    /** The damage is that of today: the past's, and what was measured or estimated since. */
    public record Miner(
            String curve,
            double damage,
            double damagePerYear,
            double damagePerMgt,
            Outlook outlook,
            double remainingYears) {}

    public record Crack(double depthMm, double lengthMm, Outlook outlook, double remainingYears) {}

    public static ScenarioLives of(
            DetailSpec detail,
            ScenarioSection.Place place,
            List<ScenarioSection.Era> eras,
            List<ScenarioSection.Scenario> futures,
            SavedSite saved) {
        List<Era> past = past(detail, place, eras);
        Instant now = Instant.now();
        DetailTracker stored = restored(detail, saved);
        boolean monitored = DetailTracker.isStored(saved, detail);
        boolean repaired = isRepaired(detail, stored.status());
        List<DetailTracker> trackers = past.isEmpty() || repaired || !detail.hasCurve()
                ? List.of(stored)
                : worn(detail, past).stream().map(spec -> restored(spec, saved)).toList();

        List<Future> scenarios = new ArrayList<>();
        if (monitored) {
            trackers.forEach(tracker -> tracker.apply(tracker.forecastJob(now).get()));
            List<DetailStatus> lives =
                    trackers.stream().map(DetailTracker::status).toList();
            scenarios.add(
                    future("as monitored", Double.NaN, Double.NaN, lives.get(0).maxRangeMpa(), lives));
        }
        for (ScenarioSection.Scenario scenario : futures) {
            DailyTraffic traffic = scenario.traffic();
            Spectrum perDay = traffic.perDay(place.line(), place.impact());
            List<DetailStatus> lives = trackers.stream()
                    .map(tracker -> monitored
                            ? tracker.livesUnder(perDay, now)
                            : DetailForecaster.lives(tracker.spec(), perDay))
                    .toList();
            scenarios.add(future(
                    scenario.name(), traffic.trainsPerDay(), mgtPerYear(traffic), maxRange(detail, perDay), lives));
        }
        List<String> notes = notes(detail, eras, repaired);
        Optional.ofNullable(place.warning()).ifPresent(notes::add);
        if (scenarios.stream()
                .map(Future::crack)
                .anyMatch(crack -> crack != null && crack.outlook() == Outlook.UNLIMITED)) {
            notes.add("An unlimited life holds only for a crack of this size. A larger one may grow.");
        }
        return new ScenarioLives(detail.id(), place.description(), monitored, past, scenarios, notes);
    }

    /** Whether a repair has replaced the configured part. It may leave an equal one, so an empty part stands in for that. */
    private static boolean isRepaired(DetailSpec detail, DetailStatus stored) {
        DetailSpec unworn = detail.with(
                detail.deadLoad(), new DetailModel(DetailModel.Sn.NONE, null), detail.repaired(), detail.forecasting());
        return !unworn.partAfter(stored.inspections()).equals(unworn.part());
    }

    private static DetailTracker restored(DetailSpec detail, SavedSite saved) {
        DetailTracker tracker = new DetailTracker(detail);
        tracker.restore(saved);
        return tracker;
    }

    /** In the order given, but worked out in that of time, since a falling limit depends on the damage so far. */
    private static List<Era> past(DetailSpec detail, ScenarioSection.Place place, List<ScenarioSection.Era> eras) {
        Map<String, Double> soFar = new HashMap<>();
        var done = new IdentityHashMap<ScenarioSection.Era, Era>();
        for (ScenarioSection.Era era : eras.stream()
                .sorted(Comparator.comparingInt(ScenarioSection.Era::from))
                .toList()) {
            Era result = era(detail, place, era, soFar);
            result.damage().forEach((curve, added) -> soFar.merge(curve, added, Double::sum));
            done.put(era, result);
        }
        return eras.stream().map(done::get).toList();
    }

    private static Era era(
            DetailSpec detail, ScenarioSection.Place place, ScenarioSection.Era era, Map<String, Double> before) {
        DailyTraffic traffic = era.traffic();
        Spectrum perDay = traffic.perDay(place.line(), place.impact());
        Spectrum perYear =
                perDay.atLeast(detail.gate() / Math.abs(detail.stressFactor())).times(DAYS_PER_YEAR);
        DetailModel.Sn sn = detail.part().sn();
        Map<String, Double> damage = new LinkedHashMap<>();
        for (SnCurve curve : sn.curves()) {
            MinerLife life = new MinerLife(
                    curve, detail.deadLoad() * sn.stressFactor(), detail.stressFactor() * sn.stressFactor(), perYear);
            damage.put(
                    curve.toString(), life.addedIn(era.to() - era.from(), before.getOrDefault(curve.toString(), 0.0)));
        }
        return new Era(
                era.name(),
                era.from(),
                era.to(),
                traffic.trainsPerDay(),
                mgtPerYear(traffic),
                maxRange(detail, perDay),
                damage);
    }

    /** The detail once for each of its curves, with the past's damage on that curve as its prior damage. */
    private static List<DetailSpec> worn(DetailSpec detail, List<Era> past) {
        DetailModel.Sn sn = detail.part().sn();
        List<DetailSpec> worn = new ArrayList<>();
        for (SnCurve curve : sn.curves()) {
            var aged = new DetailModel.Sn(sn.curves(), sn.stressFactor(), damage(past, curve.toString()), null);
            DetailModel part =
                    new DetailModel(aged, worn.isEmpty() ? detail.part().crack() : null);
            worn.add(detail.with(detail.deadLoad(), part, detail.repaired(), detail.forecasting())
                    .withTonnage(null));
        }
        return worn;
    }

    /** The sum over the eras on one curve. */
    public static double damage(List<Era> past, String curve) {
        return past.stream()
                .mapToDouble(era -> era.damage().getOrDefault(curve, 0.0))
                .sum();
    }

    /** Takes one status for all curves, or else one for each as {@link #worn} gives them. */
    private static Future future(
            String name, double trainsPerDay, double mgtPerYear, double maxRange, List<DetailStatus> lives) {
        List<Miner> sums = new ArrayList<>();
        for (int i = 0; i < lives.get(0).curves().size(); i++) {
            DetailStatus.Miner sum =
                    lives.get(Math.min(i, lives.size() - 1)).curves().get(i);
            sums.add(new Miner(
                    sum.label(),
                    sum.damage() + (sum.estimatedDamage() > 0 ? sum.estimatedDamage() : 0),
                    sum.sums().damagePerYear(),
                    sum.sums().damagePerYear() / mgtPerYear,
                    sum.outlook(),
                    sum.remainingYears()));
        }
        DetailStatus.Crack crack = lives.get(0).crack();
        return new Future(
                name,
                trainsPerDay,
                mgtPerYear,
                maxRange,
                sums,
                crack == null
                        ? null
                        : new Crack(crack.depthMm(), crack.lengthMm(), crack.outlook(), crack.remainingYears()));
    }

    private static double maxRange(DetailSpec detail, Spectrum perDay) {
        return perDay.maxRange() * Math.abs(detail.stressFactor());
    }

    private static double mgtPerYear(DailyTraffic traffic) {
        return traffic.tonnesPerDay() * DAYS_PER_YEAR / TONNES_PER_MGT;
    }

    private static List<String> notes(DetailSpec detail, List<ScenarioSection.Era> eras, boolean repaired) {
        List<String> notes = new ArrayList<>();
        if (repaired) {
            notes.add("The lives are those since the repair, which no earlier traffic has worn.");
        } else if (detail.hasCurve()
                && eras.isEmpty()
                && detail.tonnage() == null
                && detail.part().sn().priorDamage() == null) {
            notes.add(
                    "No earlier traffic is counted, so the S-N lives are those of a new detail. Enter it under 'tonnage', or 'scenarios.past'.");
        } else if (detail.hasCurve() && !eras.isEmpty()) {
            notes.add(
                    "The past traffic stands in place of 'sn.prior-damage' here. Enter it under 'tonnage' for the service to use it.");
        }
        if (detail.hasCrack() && !eras.isEmpty()) {
            notes.add("The crack starts from its size of today, and is not grown through the past.");
        }
        if (Math.abs(detail.stressFactor()) != 1) {
            notes.add(
                    "The detail's 'stress-factor' applies as well. If that already holds impact, set 'scenarios.impact: none'.");
        }
        return notes;
    }
}
