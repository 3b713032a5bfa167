package girderwatch.report;

import static girderwatch.units.Dimension.LENGTH;

import girderwatch.monitor.status.DetailStatus;
import girderwatch.report.page.ReportText;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A detail's state in plain words. */
record DetailSummary(AssessedDetail detail, UnitSystem units) {
    /** Whole sentences, of which the first starts with the subject. */
    String about(String subject) {
        String found = detail.cracked() ? " An inspector has found a crack there." : "";
        String alarm = detail.critical() ? " A critical alarm on it is active." : "";
        DetailStatus.Miner miner = detail.status().miner();
        boolean byCrack = detail.governingCrack() != null && !detail.cracked();
        String second = (byCrack && miner != null && miner.remainingYears() < 100)
                ? " By its S-N curve it " + curveLife(miner) + "."
                : "";
        return subject + " " + life() + "." + second + found + alarm;
    }

    /** For a cell: the life, and under it what ends it or why it is not known. */
    String brief() {
        double years = detail.years();
        if (Double.isNaN(years)) {
            return "Unknown\n" + whyUnknown();
        }
        if (Double.isInfinite(years)) {
            return "No end\nunder this traffic";
        }
        boolean crack = detail.governingCrack() != null;
        String life = years <= 0 ? "USED UP" : ReportText.years(years);
        return life
                + (crack ? "\nby crack growth" : detail.lacksHistory() ? "\nif new; by S-N curve" : "\nby S-N curve");
    }

    String whyUnknown() {
        DetailStatus status = detail.status();
        if (!detail.faulty().isEmpty()) {
            return "no sound signal from its gauge";
        }
        if (status.crack() == null && status.miner() == null) {
            return "no S-N curve or crack is configured";
        }
        if (status.crack() == null && detail.cracked()) {
            return "the crack that was found is not modelled";
        }
        return detail.wasMeasured() ? "too little traffic was measured" : "nothing has been measured";
    }

    /** The size of the modelled crack, with the time not monitored. */
    String size(DetailStatus.Crack crack) {
        return size(crack.size().estimatedDepthMm(), crack.size().estimatedLengthMm());
    }

    String size(double depth, double length) {
        var model = detail.part().crack();
        boolean hasDepth = model != null && model.model().geometry().partThrough(depth);
        return (hasDepth ? units.format(depth, LENGTH) + " deep and " : "") + units.format(length, LENGTH) + " long";
    }

    private String life() {
        double years = detail.years();
        DetailStatus.Crack crack = detail.governingCrack();
        DetailStatus.Miner miner = detail.status().miner();
        if (crack != null) {
            return crackLife(crack);
        }
        if (Double.isNaN(years)) {
            return "has an unknown remaining life: " + whyUnknown();
        }
        if (Double.isInfinite(years) || miner == null) {
            return "has no end of life in sight while the traffic stays as it was measured"
                    + (detail.lacksHistory() ? ", but what earlier traffic did to it is not known" : "");
        }
        return curveLife(miner);
    }

    private String curveLife(DetailStatus.Miner miner) {
        double years = miner.remainingYears();
        if (years <= 0) {
            return "has used up its calculated fatigue life, so cracks must be expected there";
        }
        String left = roughly(years) + until(years, miner.endDate());
        return detail.lacksHistory()
                ? "would have " + left + " of fatigue life left if it had been new when monitoring began. Its earlier"
                        + " damage was not entered, so the true life is shorter"
                : "has " + left + " of fatigue life left, and has used " + ReportText.percent(detail.damage())
                        + " so far";
    }

    private String crackLife(DetailStatus.Crack crack) {
        DetailStatus.End end = crack.end();
        String which = crack.setup().measured() ? "the crack that was found" : "an assumed crack";
        String caveat =
                crack.setup().measured() ? "" : ". That crack is an assumption of the calculation, and not a finding";
        if (crack.remainingYears() <= 0) {
            return "has no calculated life left: " + which + " has grown to its limit" + caveat;
        }
        String ending = end == null
                ? "reaches its limit"
                : switch (end.cause()) {
                    case FINAL_SIZE ->
                        "reaches the allowed size of "
                                + units.format(crack.setup().finalSizeMm(), LENGTH);
                    case FRACTURE -> "is large enough to fracture the steel";
                    case YIELD -> "leaves too little steel to carry the load";
                    case SEVERED -> "severs the element";
                };
        return "has " + roughly(crack.remainingYears()) + until(crack.remainingYears(), end == null ? null : end.date())
                + " before " + which + ", now " + size(crack) + ", " + ending + caveat;
    }

    private static String roughly(double years) {
        String words = ReportText.years(years);
        return Character.isDigit(words.charAt(0)) ? "about " + words : words;
    }

    /** No more exact than so distant a date can be. */
    private static String until(double years, @Nullable Instant date) {
        return date == null || years > 100
                ? ""
                : " (until " + (years < 1 ? ReportText.day(date) : ReportText.month(date)) + ")";
    }
}
