package girderwatch.assessment;

import girderwatch.assessment.FindingCode.Effect;
import girderwatch.assessment.RemainingLife.Reason;
import girderwatch.assessment.Verdict.Model;
import java.util.ArrayList;
import java.util.List;

/**
 * Turns evidence into a verdict. One rule binds every step: a further finding, or a shorter life on either model, never
 * gives a better level or a longer life.
 */
public final class Assessment {
    /** Less than this is a warning: it is about the time that a repair takes to plan, fund and carry out. */
    private static final double SHORT_LIFE_YEARS = 5;

    /** Less than this is critical, unless the forecast is provisional. */
    private static final double URGENT_LIFE_YEARS = 1;

    private Assessment() {}

    public static Verdict of(Evidence evidence) {
        Evidence.Miner miner = evidence.miner();
        Evidence.Crack crack = evidence.crack();
        List<Finding> findings = new ArrayList<>(evidence.findings());
        RemainingLife life = new RemainingLife.Unknown(Reason.NO_MODEL);
        Model model = null;
        if (miner != null) {
            life = believed(miner.life(), evidence);
            model = Model.MINER;
            if (!miner.priorEntered()) {
                findings.add(FindingCode.PRIOR_DAMAGE_UNKNOWN.finding("Earlier damage not entered."));
            }
        }
        if (crack != null || evidence.has(FindingCode.FRACTURE)) {
            RemainingLife ofCrack = crack == null || evidence.has(FindingCode.FRACTURE)
                    ? new RemainingLife.Finite(0)
                    : believed(crack.life(), evidence);
            if (model == null || ofCrack.rank() <= life.rank()) {
                life = ofCrack;
                model = Model.CRACK;
            }
        }
        // An S-N curve tells when a crack will appear, so it gives no life to a detail that has one.
        boolean unmodelled = crack == null && evidence.has(FindingCode.CRACK_FOUND);
        if (unmodelled) {
            findings.add(FindingCode.CRACK_NOT_MODELLED.finding(
                    "Crack found where none is modelled, so no life can be given."));
        }
        if (unmodelled && !life.usedUp()) {
            life = new RemainingLife.Unknown(Reason.CRACK_NOT_MODELLED);
            model = null;
        } else {
            judge(life, evidence, findings);
        }
        if (crack != null && crack.inspectionDue() && !life.usedUp()) {
            findings.add(FindingCode.INSPECTION_OVERDUE.finding("Inspection overdue."));
        }
        return new Verdict(life, model, miner == null ? null : miner.damage(), findings);
    }

    /** A life with no end is a claim about the heaviest load, which doubtful or under-read data cannot support. */
    private static RemainingLife believed(RemainingLife life, Evidence evidence) {
        if (evidence.has(Effect.UNDER_READ)) {
            return life.ends()
                    ? new RemainingLife.AtMost(life.years())
                    : life instanceof RemainingLife.Unlimited ? new RemainingLife.Unknown(Reason.UNDER_READ) : life;
        }
        if (!life.ends() && evidence.has(FindingCode.FORECAST_FAILED)) {
            return new RemainingLife.Unknown(Reason.FORECAST_FAILED);
        }
        return !life.ends() && evidence.has(Effect.DOUBT) ? new RemainingLife.Unknown(Reason.GAUGE_DOWN) : life;
    }

    private static void judge(RemainingLife life, Evidence evidence, List<Finding> findings) {
        Evidence.Miner miner = evidence.miner();
        Evidence.Crack crack = evidence.crack();
        if (life.usedUp()) {
            findings.add(FindingCode.LIFE_USED_UP.finding(
                    miner != null && miner.life().usedUp()
                            ? "Life used up: the damage sum has reached 1."
                            : "Life used up: the modelled crack has reached its limit."));
        } else if (life.ends() && life.years() < SHORT_LIFE_YEARS) {
            boolean urgent = life.years() < URGENT_LIFE_YEARS && !evidence.provisional();
            findings.add(new Finding(
                    FindingCode.LIFE_SHORT,
                    urgent ? Level.CRITICAL : Level.WARNING,
                    "Life left: " + Rounding.life(life)
                            + (evidence.provisional() ? ", by a provisional forecast." : ".")));
        }
        if (life instanceof RemainingLife.Unknown unknown) {
            findings.add(
                    unknown.reason() == Reason.NO_MODEL
                            ? FindingCode.NO_MODEL.finding("No S-N curve or crack to assess.")
                            : FindingCode.LIFE_UNKNOWN.finding(
                                    "Life not known: " + unknown.reason().words() + "."));
        } else if (miner != null
                && crack != null
                && !life.usedUp()
                && (miner.life() instanceof RemainingLife.Unknown || crack.life() instanceof RemainingLife.Unknown)) {
            findings.add(FindingCode.LIFE_UNKNOWN.finding(
                    "Only one of the two lives is known, and the other could be shorter."));
        }
    }
}
