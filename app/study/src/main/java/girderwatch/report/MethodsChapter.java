package girderwatch.report;

import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.GrowthLaw;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.report.page.ReportPage;
import girderwatch.signal.gauge.ChannelSpec;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The methods that this site used, and no others, with their sources. Used once. */
final class MethodsChapter {
    private static final String ASTM = "ASTM E1049. Standard practices for cycle counting in fatigue analysis.";
    private static final String MINER = "Miner, M. A. (1945). Cumulative damage in fatigue. Transactions ASME 67.";
    private static final String AREMA = "AREMA. Manual for railway engineering, chapter 15: steel structures.";
    private static final String AASHTO = "AASHTO. LRFD bridge design specifications.";
    private static final String EN1993 = "EN 1993-1-9. Eurocode 3: design of steel structures. Fatigue.";
    private static final String BS5400 =
            "BS 5400-10. Code of practice for fatigue; with the constants of BS 7608:1993.";
    private static final String BS7910 =
            "BS 7910. Guide to methods for assessing the acceptability of flaws in metallic structures.";
    private static final String JCSS = "Joint Committee on Structural Safety (JCSS). Probabilistic model code.";
    private static final String KULAK =
            "Kulak, G. L. (1997). Fatigue strength of riveted connections. IABSE Reports 76.";
    private static final String KAFIE =
            "Kafie-Martinez, J. (2017). On fatigue life estimations of riveted details under"
                    + " variable amplitude loading. Dissertation, Texas A&M University.";
    private static final String NEWMAN =
            "Newman, J. C. and Raju, I. S. (1986). Stress intensity factor equations for cracks"
                    + " in three-dimensional finite bodies subjected to tension and bending loads.";
    private static final String HEYDARINOURI = "Heydarinouri, H., Nussbaumer, A., Maljaars, J. and Ghafoori, E. (2019)."
            + " Proposed criterion for fatigue strengthening of riveted bridge girders. Fatigue Design 2019.";

    private final Map<String, Set<String>> topics = new LinkedHashMap<>();
    private final Set<String> sources = new TreeSet<>();

    MethodsChapter(ReportSubject subject, SiteStatus status, List<AssessedDetail> details) {
        if (subject.site().sources().stream()
                .flatMap(feed -> feed.channels().stream())
                .map(ChannelSpec::screening)
                .anyMatch(screening -> screening.enabled())) {
            use(
                    "Screening",
                    "Each gauge is checked for open and shorted wires, saturation, stuck values, spikes, steps and"
                            + " noise. Faulty samples are left out, and their time counts as not covered.");
        }
        use(
                "Counting",
                "Stress cycles are counted by rainflow (ASTM E1049, 5.4.4) on the exact values. Cycles still open"
                        + " count as halves. The effective range is the root mean cube of the ranges that matter to the detail.",
                ASTM);
        details.forEach(detail -> detail.part().sn().curves().forEach(this::curve));
        for (AssessedDetail detail : details) {
            DetailModel part = detail.part();
            derived(detail.spec());
            if (part.sn().ratioLimit() != null) {
                use(
                        "Stress-ratio limit",
                        "A cycle is under the limit while twice its greatest stress, less its least, is at"
                                + " most α (Heydarinouri et al. 2019). That holds for four or more rivets in a line, not for single"
                                + " laps or corroded joints, and gives no life.",
                        HEYDARINOURI);
            }
            if (part.crack() != null) {
                crack(part.crack().model());
            }
        }
        details.forEach(this::forecast);
        if (status.sources().stream().anyMatch(feed -> feed.traffic().weighed() > 0)) {
            use(
                    "Weighing",
                    "A train's speed is fitted through the gauges' influence lines. Its weight is the speed times the"
                            + " integral of stress over time, divided by the area of the line. An error in the girder's section goes"
                            + " straight into the weight, and does not affect damage.");
        }
    }

    private void derived(DetailSpec detail) {
        if (detail.places() != null) {
            use(
                    "Places without a gauge",
                    "Each train's load is worked out from the weighing gauges by Wiener's filter, with the girder's ringing, and is"
                            + " run over each place's influence line. A train that cannot be weighed is scaled from the nearest gauge.");
        } else if (detail.derived()) {
            use(
                    "Rosettes",
                    "The normal stress is counted on planes 10° apart, in plane stress, and the most damaged is reported.");
        }
        if (detail.tonnage() != null) {
            use(
                    "The past",
                    "Each era's tonnage is run over the detail's influence line as that era's trains. The stress is scaled by"
                            + " what the gauges measured over what the model gives for today's trains, except before a strengthening.");
        }
    }

    void write(ReportPage page) {
        topics.forEach((topic, sentences) -> page.topic(topic, String.join(" ", sentences)));
        page.together(() -> {
            page.heading("Sources");
            page.list(List.copyOf(sources));
            page.aside(
                    "The constants of codes were taken from the literature. Check them against the edition that governs"
                            + " this bridge. The engineer who signs is responsible for the inputs and the conclusions.");
        });
        page.together(() -> {
            page.heading("Review");
            page.table(
                    List.of(List.of("Prepared by", "", "", ""), List.of("Checked by", "", "", "")),
                    "Role",
                    "Name",
                    "Signature",
                    "Date");
        });
    }

    private void curve(SnCurve curve) {
        use(
                "Damage",
                "Each cycle uses 1/N of the life, where N is the S-N curve's endurance at its range, and the life ends"
                        + " when these and the prior damage add up to 1 (Miner 1945).",
                MINER);
        String topic = "S-N curves";
        switch (SnCurve.ids().contains(curve.id()) ? curve.id().replaceFirst(":.*", "") : "custom") {
            case "arema" ->
                use(
                        topic,
                        curve.countsBySpectrum()
                                ? "By AREMA's rule for rivets, only the largest cycles do damage, down to where their root mean cube is 6 ksi."
                                : "The AREMA categories have a slope of 3, and ranges under half of the fatigue limit do no damage.",
                        AREMA);
            case "aashto" ->
                use(topic, "The AASHTO categories have a slope of 3, down to half of the fatigue limit.", AASHTO);
            case "en1993" ->
                use(
                        topic,
                        "The curves of EN 1993-1-9 have a slope of 3, and of 5 from 5×10⁶ cycles to the cut-off at 10⁸.",
                        EN1993);
            case "bs5400" ->
                use(topic, "The curves of BS 5400-10 flatten past 10⁷ cycles, and have no cut-off.", BS5400);
            case "kulak" ->
                use(topic, "Kulak (1997) recommends category D for rivets, with no damage under 41 MPa.", KULAK);
            case "area1996" ->
                use(
                        topic,
                        "The AREA curves of 1996 for rivets are as Kulak (1997) gives them."
                                + (curve.id().endsWith("drilled")
                                        ? " The end of that for drilled holes is read from a figure, and is unconfirmed."
                                        : ""),
                        KULAK);
            default -> use(topic, "A custom curve is as the configuration gives it, and belongs to no code.");
        }
        if (curve.hasFallingLimit()) {
            use(
                    topic,
                    "The falling limit lowers the fatigue limit as damage grows (Kunz, as Kulak 1997 describes it). This form"
                            + " is not confirmed against Kunz's thesis, and can lengthen a life a great deal.",
                    KULAK);
        }
    }

    private void crack(CrackModel model) {
        String topic = "Crack growth";
        use(
                topic,
                "The crack is grown cycle by cycle, by linear elastic fracture mechanics on the gross stress with the dead"
                        + " load (Kafie-Martinez 2017).",
                KAFIE);
        switch (model.geometry().name()) {
            case "corner-at-hole" ->
                use(
                        topic,
                        "A corner crack at a hole follows the equations of Newman and Raju (1986). Kafie-Martinez misprints"
                                + " them, and her tables give longer lives than they do.",
                        NEWMAN);
            case "surface" -> use(topic, "A surface crack follows the equations of Newman and Raju (1986).", NEWMAN);
            case "centre" -> use(topic, "A centre crack has the factor √sec(πa/W).");
            case "edge" -> use(topic, "An edge crack has the usual polynomial factor in a/W, which holds up to 0.6.");
            default ->
                use(topic, "A through crack at a hole has a polynomial factor in r/(r + c), corrected for the width.");
        }
        if (model.law() instanceof GrowthLaw.Barsom) {
            use(
                    topic,
                    "Barsom's law is 3.6×10⁻¹⁰ ΔK³ inches a cycle, with ΔK in ksi√in, above a threshold of 6.4 (1 − 0.85 R),"
                            + " or 5.5 for R under 0.1.");
        } else if (model.law() instanceof GrowthLaw.Bs7910) {
            use(topic, "The laws and thresholds of BS 7910 are those for steel in air.", BS7910);
        } else {
            use(topic, "Paris's law has the constants that the configuration gives.");
        }
        use(
                "Inspection",
                "The interval is the time in which a crack grows from the detectable size to the end of life, divided"
                        + " by the number of chances to find it. A larger crack, assumed or measured, sets the interval itself.");
    }

    private void forecast(AssessedDetail detail) {
        if (!detail.lifeIsUnknown()) {
            use(
                    "Forecast",
                    "The recent measured traffic is repeated until the life ends. Time that was not monitored is"
                            + " estimated at the same rate, and lives include it.");
        }
        DetailStatus.Miner miner = detail.status().miner();
        DetailStatus.Crack crack = detail.status().crack();
        if (crack != null && crack.learning() != null) {
            use(
                    "Measured growth",
                    "A crack that was measured twice or more grows at the rate that its measurements show, by Bayes's rule, and not at its law's own.");
        }
        if ((miner != null && miner.uncertainty() != null) || (crack != null && crack.uncertainty() != null)) {
            use(
                    "Uncertainty",
                    "A Monte Carlo simulation draws each uncertain input as an independent lognormal factor. The"
                            + " defaults for Miner's sum and the threshold are those of the JCSS model code, and the others are"
                            + " judgement. The traffic and the prior damage are taken as certain.",
                    JCSS);
        }
    }

    private void use(String topic, String sentences, String... cited) {
        topics.computeIfAbsent(topic, key -> new LinkedHashSet<>()).add(sentences);
        sources.addAll(List.of(cited));
    }
}
