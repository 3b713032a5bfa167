package girderwatch.cli;

import girderwatch.config.ScenarioSection;
import girderwatch.fatigue.forecast.MinerLife;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.DetailPart;
import girderwatch.monitor.DetailSpec;
import girderwatch.monitor.DetailStatus;
import girderwatch.monitor.DetailStatus.Outlook;
import girderwatch.monitor.DetailTracker;
import girderwatch.monitor.Saved;
import girderwatch.traffic.Traffic;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One detail's past and futures.
 *
 * @param monitored whether the lives go on from the sums in the store
 */
record ScenarioLives(
        String id, String place, boolean monitored, List<Era> past, List<Future> scenarios, List<String> notes) {
    private static final double DAYS_PER_YEAR = Units.YEAR / Units.DAY;
    private static final double TONNES_PER_MGT =
            Units.unit("MGT", Dimension.MASS).factor();

    /** The damage is by curve. */
    record Era(
            String name,
            int from,
            int to,
            double trainsPerDay,
            double mgtPerYear,
            double maxRangeMpa,
            Map<String, Double> damage) {}

    record Future(
            String name,
            double trainsPerDay,
            double mgtPerYear,
            double maxRangeMpa,
            List<Miner> miner,
            @Nullable Crack crack) {}

    /** The damage is that of today: the past's, and what was measured or estimated since. */
    record Miner(
            String curve,
            double damage,
            double damagePerYear,
            double damagePerMgt,
            Outlook outlook,
            double remainingYears) {}

    record Crack(double depthMm, double lengthMm, Outlook outlook, double remainingYears) {}

    static ScenarioLives of(
            DetailSpec detail,
            ScenarioSection.Place place,
            List<ScenarioSection.Era> eras,
            List<ScenarioSection.Scenario> futures,
            Saved saved) {
        List<Era> past = new ArrayList<>();
        List<DetailSpec> byCurve = wear(detail, place, eras, past);
        boolean monitored = saved.keys().contains("detail/" + detail.id());
        List<DetailTracker> trackers = byCurve.stream().map(DetailTracker::new).toList();
        trackers.forEach(tracker -> tracker.restore(saved, detail.id()));
        List<Future> scenarios = new ArrayList<>();
        Instant now = Instant.now();
        if (monitored) {
            scenarios.add(future(
                    "as monitored",
                    Double.NaN,
                    Double.NaN,
                    trackers.get(0).status().maxRangeMpa(),
                    trackers,
                    tracker -> {
                        tracker.apply(tracker.forecastJob(now).get());
                        return tracker.status();
                    }));
        }
        for (ScenarioSection.Scenario scenario : futures) {
            Traffic traffic = scenario.traffic();
            Spectrum perDay = traffic.perDay(place.line(), place.impact());
            scenarios.add(future(
                    scenario.name(),
                    traffic.trainsPerDay(),
                    mgtPerYear(traffic),
                    perDay.maxRange() * Math.abs(detail.stressFactor()),
                    trackers,
                    tracker -> monitored
                            ? tracker.livesUnder(perDay, now)
                            : tracker.spec().lives(perDay)));
        }
        return new ScenarioLives(detail.id(), place.description(), monitored, past, scenarios, notes(detail, eras));
    }

    /** The detail once for each of its curves, since the past's damage differs by curve. The first keeps the crack. */
    private static List<DetailSpec> wear(
            DetailSpec detail, ScenarioSection.Place place, List<ScenarioSection.Era> eras, List<Era> past) {
        DetailPart.Sn sn = detail.part().sn();
        double[] damage = new double[sn.curves().size()];
        for (ScenarioSection.Era era : eras) {
            Spectrum perDay = era.traffic().perDay(place.line(), place.impact());
            Spectrum perYear = perDay.atLeast(detail.gate() / Math.abs(detail.stressFactor()))
                    .times(DAYS_PER_YEAR);
            Map<String, Double> done = new LinkedHashMap<>();
            for (int i = 0; i < damage.length; i++) {
                SnCurve curve = sn.curves().get(i);
                double added = new MinerLife(
                                curve,
                                detail.deadLoad() * sn.stressFactor(),
                                detail.stressFactor() * sn.stressFactor(),
                                perYear)
                        .addedIn(era.to() - era.from(), damage[i]);
                damage[i] += added;
                done.put(curve.toString(), added);
            }
            past.add(new Era(
                    era.name(),
                    era.from(),
                    era.to(),
                    era.traffic().trainsPerDay(),
                    mgtPerYear(era.traffic()),
                    perDay.maxRange() * Math.abs(detail.stressFactor()),
                    done));
        }
        List<DetailSpec> byCurve = new ArrayList<>();
        for (int i = 0; i < damage.length; i++) {
            Double prior = eras.isEmpty() ? sn.priorDamage() : (Double) damage[i];
            var one = new DetailPart.Sn(List.of(sn.curves().get(i)), sn.stressFactor(), prior, null);
            byCurve.add(detail.with(
                    detail.deadLoad(),
                    new DetailPart(one, i == 0 ? detail.part().crack() : null),
                    detail.repaired(),
                    detail.forecasting()));
        }
        return byCurve.isEmpty() ? List.of(detail) : byCurve;
    }

    private static Future future(
            String name,
            double trainsPerDay,
            double mgtPerYear,
            double maxRange,
            List<DetailTracker> trackers,
            Function<DetailTracker, DetailStatus> forecast) {
        List<DetailStatus> lives = trackers.stream().map(forecast).toList();
        List<Miner> miner = lives.stream()
                .map(DetailStatus::miner)
                .filter(Objects::nonNull)
                .map(sum -> new Miner(
                        sum.label(),
                        sum.damage() + (sum.estimatedDamage() > 0 ? sum.estimatedDamage() : 0),
                        sum.damagePerYear(),
                        sum.damagePerYear() / mgtPerYear,
                        sum.outlook(),
                        sum.remainingYears()))
                .toList();
        DetailStatus.Crack crack = lives.get(0).crack();
        return new Future(
                name,
                trainsPerDay,
                mgtPerYear,
                maxRange,
                miner,
                crack == null
                        ? null
                        : new Crack(crack.depthMm(), crack.lengthMm(), crack.outlook(), crack.remainingYears()));
    }

    private static double mgtPerYear(Traffic traffic) {
        return traffic.tonnesPerDay() * DAYS_PER_YEAR / TONNES_PER_MGT;
    }

    private static List<String> notes(DetailSpec detail, List<ScenarioSection.Era> eras) {
        List<String> notes = new ArrayList<>();
        if (detail.hasCurve() && eras.isEmpty() && detail.part().sn().priorDamage() == null) {
            notes.add(
                    "No earlier traffic is counted, so the S-N lives are those of a new detail. Enter it under 'scenarios.past'.");
        } else if (detail.hasCurve() && !eras.isEmpty()) {
            notes.add(
                    "The past traffic stands in place of 'sn.prior-damage' here. Enter its sum there for the service to use it.");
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
