package girderwatch.monitor.forecast;

import girderwatch.assessment.Finding;
import girderwatch.assessment.FindingCode;
import girderwatch.fatigue.crack.EndOfLife;
import girderwatch.monitor.count.InspectionHistory;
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
        EndOfLife failure = figures.sums().hasCrack()
                ? figures.sums().estimatedCrack().state().failure()
                : null;
        if (failure != null) {
            findings.add(fracture(failure));
        }
        if (figures.coverage().gaugeDown()) {
            findings.add(FindingCode.UNWATCHED.finding(
                    "Unwatched: what passes now is not measured, and is taken to be the traffic from before."));
        }
        return findings;
    }
}
