package girderwatch.monitor.forecast;

import girderwatch.assessment.RemainingLife;
import girderwatch.common.Wording;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.count.FatigueSums;
import girderwatch.monitor.count.InspectionHistory;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sentences that say what a detail's figures do not. Those of {@link #of} suit any units. */
public final class DetailNotes {
    private DetailNotes() {}

    static List<String> of(DetailFigures figures, DetailStatus.@Nullable Crack crack) {
        List<String> notes = new ArrayList<>();
        DetailModel part = figures.sums().part();
        if (part.sn().curves().isEmpty() && crack == null) {
            return List.of("Only cycles are counted: the detail has no 'sn' and no 'crack' section.");
        }
        onTraffic(figures, notes);
        if (!part.sn().curves().isEmpty()) {
            onHistory(figures, notes);
        }
        DetailModel.Crack model = part.crack();
        if (model != null && crack != null) {
            onCrack(figures, model, crack, notes);
        }
        return List.copyOf(notes);
    }

    /** For a detail that depends on mean stress, about one of its channels that rests far from zero. */
    public static String ofZero(ChannelStatus channel, UnitSystem units) {
        return "Channel " + channel.id() + " rests at "
                + units.format(channel.zero().restMpa(), Dimension.STRESS)
                + ", far from zero, and this detail depends on mean stress. Set the channel's 'zero' to start or track.";
    }

    /** What entering a visit has changed. */
    public static String ofVisit(
            String id, Inspection visit, boolean applied, InspectionHistory history, FatigueSums sums) {
        DetailModel.Crack crack = sums.part().crack();
        String what = switch (visit.finding()) {
            case NOTHING -> "no crack found";
            case CRACK -> "a measured crack";
            default -> "a repair (" + visit.finding().word() + ")";
        };
        String effect;
        if (!applied
                && crack != null
                && history.measurements().stream()
                        .anyMatch(entry -> entry.inspection().equals(visit))) {
            effect =
                    "It is older than the latest measurement, so it adds only to what is learnt of the crack's growth.";
        } else if (!applied) {
            effect = "It is older than the latest measurement or repair, so it changes no figure.";
        } else if (visit.finding().isRepair()) {
            String curves =
                    sums.part().sn().curves().stream().map(SnCurve::toString).collect(Collectors.joining("; "));
            effect = "A new life starts from no damage" + (curves.isEmpty() ? "" : ", on " + curves)
                    + (crack == null ? "." : ", with an assumed crack.");
        } else if (!history.contradictions().isEmpty() && visit.finding() == Inspection.Outcome.NOTHING) {
            effect = "A crack was measured here and no repair was entered, so the crack stands and no figure changes.";
        } else if (crack == null) {
            effect = visit.finding() == Inspection.Outcome.CRACK
                    ? "The S-N life no longer applies. To follow the crack, give the detail a 'crack' section, such as"
                            + " crack: {geometry: edge, length: 2 mm, width: 200 mm}; it then grows from the measured size."
                    : "The detail has no 'crack' section, so it changes no figure.";
        } else if (visit.finding() == Inspection.Outcome.CRACK) {
            effect = "The model grows it from that size and date"
                    + (history.measurements().size() > 1
                            ? ", at the rate that its " + history.measurements().size() + " measurements show."
                            : ".");
        } else {
            effect = "The probabilities and the next inspection follow it; the modelled crack keeps its size.";
        }
        return "Recorded for " + id + ": " + what + ". " + effect;
    }

    /** The figures that a visit ends, for the log. */
    public static String ofReplaced(Inspection visit, DetailTotals before, DetailModel.@Nullable Crack crack) {
        String text = "";
        if (visit.finding().isRepair() && !Double.isNaN(before.damage())) {
            text += " The damage was " + UnitSystem.number(before.damage()) + ", and an estimated "
                    + UnitSystem.number(before.estimatedDamage()) + " more.";
        }
        if (visit.finding() != Inspection.Outcome.NOTHING && crack != null) {
            text += " The modelled crack was "
                    + UnitSystem.number(before.crack().estimatedDepthMm()) + " mm deep and "
                    + UnitSystem.number(before.crack().estimatedLengthMm()) + " mm "
                    + DetailStatus.Setup.lengthWords(crack.model().geometry().name()) + ".";
        }
        return text;
    }

    private static void onTraffic(DetailFigures figures, List<String> notes) {
        RecentTraffic.Summary traffic = figures.forecast().traffic();
        if (figures.coverage().gaugeDown()) {
            notes.add("The gauge gives no sound signal, so what passes now is not measured."
                    + figures.presumed()
                            .soonestEnd()
                            .map(life -> " If the traffic has gone on as before, "
                                    + UnitSystem.SI.format(life.years() * Units.YEAR, Dimension.TIME)
                                    + " of life remain.")
                            .orElse(""));
        }
        if (!traffic.enough()) {
            notes.add("Too little traffic to forecast: " + (long) traffic.loadCycles() + " of the "
                    + figures.spec().forecasting().leastCycles() + " load cycles needed."
                    + (traffic.loadCycles() > 0 && traffic.seconds() < Units.DAY
                            ? " For a short survey, give the detail 'forecast: {trains-per-day: N}'."
                            : ""));
        } else if (!traffic.ample() && figures.forecastsNoEnd()) {
            notes.add(
                    "The traffic so far would never end a life here, but it is too little to call that life unlimited:"
                            + " heavier trains may come.");
        }
        boolean givesLife = traffic.ample() || figures.presumed().soonestEnd().isPresent();
        Double trainsPerDay = figures.spec().forecasting().trainsPerDay();
        if (trainsPerDay != null && traffic.enough() && traffic.seconds() > 0) {
            notes.add("The forecast takes "
                    + Wording.count(Math.round(traffic.seconds() / Units.DAY * trainsPerDay), "train")
                    + " as a sample of " + UnitSystem.number(trainsPerDay) + " a day.");
        } else if (traffic.enough() && givesLife && figures.basis().provisional()) {
            notes.add("Provisional: the forecast repeats only "
                    + UnitSystem.SI.format(traffic.seconds(), Dimension.TIME) + " of traffic, day and night.");
        }
    }

    private static void onHistory(DetailFigures figures, List<String> notes) {
        Double prior = figures.sums().part().sn().priorDamage();
        if (prior == null && figures.spec().tonnage() == null) {
            notes.add("The damage from before the gauge was not entered (sn.prior-damage), so low damage does not mean"
                    + " that the detail is safe.");
        } else if (prior != null && prior == 0 && figures.history().repair().isEmpty()) {
            notes.add("The damage from before the gauge was entered as 0, which holds only for new steel.");
        }
        if (figures.history().measurement().isPresent()) {
            notes.add("A crack was found here, so the S-N life no longer applies"
                    + (figures.sums().hasCrack() ? "." : ": add a 'crack' section to follow it."));
        }
    }

    private static void onCrack(
            DetailFigures figures, DetailModel.Crack model, DetailStatus.Crack crack, List<String> notes) {
        if (crack.growth().tooSmallToGrow()) {
            notes.add(
                    crack.setup().measured()
                            ? "The measured crack is too small for this traffic to grow; heavier trains could."
                            : "The assumed crack is too small for this traffic to grow, so that assumption decides the"
                                    + " answer: a crack of the threshold size would grow.");
        } else if (crack.growing() && crack.outlook() == RemainingLife.Outlook.UNLIMITED) {
            notes.add("The crack grows at first and then arrests.");
        }
        List<String> broken = figures.outsideRange(model);
        if (!broken.isEmpty()) {
            notes.add("The crack's formula is used outside its range (" + String.join("; ", broken) + ").");
        }
        CrackModel.Limits limits = model.model().limits();
        if (model.steelAssumed() && Double.isInfinite(limits.finalSize())) {
            notes.add("The end of the crack's life rests on an assumed crack.toughness or crack.yield-strength.");
        } else if (figures.crackForecast().course().breaksEarlier()) {
            notes.add("Old steel could fracture or yield before the final size: enter crack.toughness and"
                    + " crack.yield-strength.");
        }
        DetailStatus.NextInspection next = crack.nextInspection();
        if (next != null && next.intervalYears() == 0) {
            notes.add("No interval between inspections is safe: the life ends at a size that they may miss.");
        } else if (next != null && next.dueInYears() < 0) {
            notes.add("An inspection is overdue.");
        }
    }
}
