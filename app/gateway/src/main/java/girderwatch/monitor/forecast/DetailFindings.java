package girderwatch.monitor.forecast;

import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailModel;
import java.util.ArrayList;
import java.util.List;

/** The findings that follow from a detail's own record: its inspections, its crack and its coverage. */
public final class DetailFindings {
    private DetailFindings() {}

    /** That a peak has broken the modelled crack. */
    public static Finding fracture(EndOfLife failure) {
        return FindingCode.FRACTURE.finding("Fracture recorded: a measured peak was enough to "
                + (failure == EndOfLife.YIELD ? "yield the section beside" : "fracture the steel at")
                + " the modelled crack.");
    }

    static List<Finding> of(DetailFigures figures) {
        List<Finding> findings = new ArrayList<>(figures.sums().findings());
        InspectionHistory history = figures.history();
        history.measurement()
                .ifPresent(found -> findings.add(FindingCode.CRACK_FOUND.finding(
                        "Crack found by inspection " + history.number(found) + ", and not repaired.")));
        history.contradictions().stream()
                .reduce((first, last) -> last)
                .ifPresent(look -> findings.add(FindingCode.INSPECTION_CONFLICT.finding("Inspection "
                        + history.number(look) + " found nothing, but no repair was entered, so the crack stands.")));
        history.largerBefore()
                .ifPresent(larger ->
                        findings.add(FindingCode.INSPECTION_CONFLICT.finding("Inspection " + history.number(larger)
                                + " measured a much larger crack than the latest one, and no repair was entered.")));
        EndOfLife failure = figures.sums().hasCrack()
                ? figures.sums().estimatedCrack().state().failure()
                : null;
        if (failure != null) {
            findings.add(fracture(failure));
        }
        DetailModel.Crack crack = figures.sums().part().crack();
        if (crack != null) {
            addOfModel(crack, figures.crackForecast(), findings);
        }
        if (figures.coverage().gaugeDown()) {
            findings.add(FindingCode.UNWATCHED.finding(
                    "Unwatched: what passes now is not measured, and is taken to be the traffic from before."));
        }
        findings.addAll(figures.derived().findings());
        return findings;
    }

    private static void addOfModel(DetailModel.Crack crack, CrackForecast forecast, List<Finding> findings) {
        CrackForecast.Learnt learnt = forecast.present().learnt();
        if (learnt != null && learnt.figures().outruns()) {
            findings.add(
                    FindingCode.CRACK_OUTRUNS_FORECAST.finding(
                            "The crack outruns its forecast: it has grown faster than its law or its earlier measurements foretold. The life follows the measured rate."));
        }
        boolean solved = crack.model().method().table() != null;
        if (!solved && crack.plate().narrow()) {
            findings.add(
                    FindingCode.NARROW_STRIP.finding(
                            "The hole is in a narrow strip, or near an edge, where the handbook's stress intensity can be over 20% too low. The crack's life may be too long."));
        }
        if (!solved && crack.plate().bearing() > 0) {
            findings.add(
                    FindingCode.BEARING_NOT_MODELLED.finding(
                            "The rivet bears on its hole, which the handbook's formula leaves out. The crack's life is too long."));
        }
        if (forecast.course().residualCredit()) {
            findings.add(
                    FindingCode.RESIDUAL_STRESS_CREDIT.finding(
                            "The profile of residual stress lengthens the crack's life, and without a solid model that gain is overstated."));
        }
    }
}
