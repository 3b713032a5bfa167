package girderwatch.report;

import static girderwatch.units.Dimension.LENGTH;

import girderwatch.assessment.FindingCode;
import girderwatch.assessment.RemainingLife;
import girderwatch.assessment.Verdict;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.report.page.ReportText;
import girderwatch.units.UnitSystem;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A detail's verdict in plain words. */
record DetailSummary(AssessedDetail detail, UnitSystem units) {
    /** The sentence on the life says these already. */
    private static final Set<FindingCode> TOLD_WITH_THE_LIFE = EnumSet.of(
            FindingCode.LIFE_USED_UP,
            FindingCode.LIFE_SHORT,
            FindingCode.LIFE_UNKNOWN,
            FindingCode.NO_MODEL,
            FindingCode.CRACK_NOT_MODELLED,
            FindingCode.PRIOR_DAMAGE_UNKNOWN);

    /** Whole sentences, of which the first starts with the subject. */
    String about(String subject) {
        Verdict verdict = detail.verdict();
        String findings = verdict.findings().stream()
                .filter(finding -> !TOLD_WITH_THE_LIFE.contains(finding.code()))
                .map(finding -> " " + finding.message())
                .collect(Collectors.joining());
        return subject + " " + life() + ". Its level is " + ReportText.word(verdict.level()) + "." + findings
                + (verdict.action() == null ? "" : " " + verdict.action());
    }

    /** For a cell: the life, and under it what ends it or why it is not known. */
    String brief() {
        Verdict verdict = detail.verdict();
        if (detail.lifeIsUnknown()) {
            return verdict.lifeText() + "\n" + whyUnknown();
        }
        if (!verdict.life().ends()) {
            return verdict.lifeText() + "\nunder this traffic";
        }
        String ground = verdict.governedBy() == Verdict.Model.CRACK
                ? "by crack growth"
                : detail.lacksHistory() ? "if new; by S-N curve" : "by S-N curve";
        return verdict.lifeText() + "\n" + ground + (verdict.has(FindingCode.UNWATCHED) ? "; unwatched" : "");
    }

    String whyUnknown() {
        RemainingLife.Reason reason = ((RemainingLife.Unknown) detail.verdict().life()).reason();
        return reason == RemainingLife.Reason.TOO_LITTLE_TRAFFIC && !detail.wasMeasured()
                ? "nothing has been measured"
                : reason.words();
    }

    /** The size of the modelled crack, with the time not monitored. */
    String size(DetailStatus.Crack crack) {
        return size(crack.size().estimatedDepthMm(), crack.size().estimatedLengthMm());
    }

    String size(double depth, double length) {
        Geometry geometry =
                Objects.requireNonNull(detail.part().crack()).model().geometry();
        return (geometry.partThrough(depth) ? units.format(depth, LENGTH) + " deep and " : "")
                + units.format(length, LENGTH) + " " + DetailStatus.Setup.lengthWords(geometry.name());
    }

    private String life() {
        Verdict verdict = detail.verdict();
        if (detail.lifeIsUnknown()) {
            return "has an unknown remaining life: " + whyUnknown();
        }
        if (!verdict.life().ends()) {
            return "has no end of life in sight while the traffic stays as it was measured"
                    + (detail.lacksHistory() ? ", but what earlier traffic did to it is not known" : "");
        }
        if (verdict.governedBy() == Verdict.Model.MINER) {
            return curveLife(Objects.requireNonNull(detail.status().miner()));
        }
        DetailStatus.Crack crack = detail.status().crack();
        return crack == null || verdict.has(FindingCode.FRACTURE) ? "has no calculated life left" : crackLife(crack);
    }

    private String curveLife(DetailStatus.Miner miner) {
        if (detail.verdict().life().usedUp()) {
            return "has used up its calculated fatigue life, so cracks must be expected there";
        }
        return detail.lacksHistory()
                ? "would have " + left(miner.endDate())
                        + " of fatigue life left if it had been new when monitoring began. Its earlier"
                        + " damage was not entered, so the true life is shorter"
                : "has " + left(miner.endDate()) + " of fatigue life left, and a damage of "
                        + ReportText.damage(miner.damage() + miner.estimatedDamage()) + " so far";
    }

    private String crackLife(DetailStatus.Crack crack) {
        DetailStatus.End end = crack.end();
        String which = crack.setup().measured() ? "the crack that was found" : "an assumed crack";
        String caveat =
                crack.setup().measured() ? "" : ". That crack is an assumption of the calculation, and not a finding";
        if (detail.verdict().life().usedUp()) {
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
        return "has " + left(end == null ? null : end.date()) + " before " + which + ", now " + size(crack) + ", "
                + ending + caveat;
    }

    /** The life, with its end no more exact than so distant a date can be. */
    private String left(@Nullable Instant end) {
        String words = detail.verdict().lifeText();
        double years = detail.verdict().life().years();
        return (Character.isDigit(words.charAt(0)) ? "about " : "")
                + words
                + (end == null || detail.asOf() == null || years > 100
                        ? ""
                        : " (until "
                                + (years < 1
                                        ? ReportText.day(end, detail.calendar())
                                        : ReportText.month(end, detail.calendar()))
                                + ")");
    }
}
