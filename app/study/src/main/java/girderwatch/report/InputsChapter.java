package girderwatch.report;

import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.FREQUENCY;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.alarm.AlarmRule;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.PassageSettings;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.DerivedText;
import girderwatch.report.page.ReportPage;
import girderwatch.report.page.ReportText;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Screening;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Everything that went into the figures, with the defaults filled in. */
record InputsChapter(ReportSubject subject, GaugeChanges gauges, List<AssessedDetail> details, UnitSystem units) {
    void write(ReportPage page) {
        page.paragraph(
                "From the configuration " + subject.configuration() + ", with the defaults that it leaves in force.");
        page.list(subject.warnings().stream()
                .map(warning -> "Warning: " + warning)
                .toList());
        details(page);
        measurement(page);
        traffic(page);
        if (!subject.site().alarms().isEmpty()) {
            page.heading("Alarm limits");
            page.table(
                    subject.site().alarms().stream().map(this::row).toList(),
                    "Alarm",
                    "Detail",
                    "Condition",
                    "Severity",
                    "Behaviour");
        }
        if (!subject.settings().isEmpty()) {
            page.heading("Sources, gauges and traffic, as written");
            page.pairs(subject.settings());
        }
    }

    /** What all details share is said once. */
    private void details(ReportPage page) {
        page.table(
                details.stream().map(detail -> row(detail.spec())).toList(),
                "Detail",
                "Gauge",
                "Factor from the gauge",
                "Dead load",
                "Smallest range counted");
        List<Map<String, String>> inputs =
                details.stream().map(detail -> DetailInputs.of(detail, units)).toList();
        Map<String, String> shared = new LinkedHashMap<>(inputs.size() > 1 ? inputs.get(0) : Map.of());
        inputs.forEach(own -> shared.entrySet().retainAll(own.entrySet()));
        if (!shared.isEmpty()) {
            titled(page, "All details", shared);
        }
        for (int i = 0; i < inputs.size(); i++) {
            Map<String, String> own = inputs.get(i);
            own.keySet().removeAll(shared.keySet());
            if (!own.isEmpty()) {
                titled(page, details.get(i).name(), own);
            }
        }
    }

    private List<String> row(DetailSpec spec) {
        return List.of(
                spec.id(),
                DerivedText.origin(spec, units)
                        .orElse(spec.channels().entrySet().stream()
                                .map(gauge -> (gauge.getValue() == 1 ? "" : ReportText.number(gauge.getValue()) + " × ")
                                        + gauge.getKey())
                                .collect(Collectors.joining(" + "))),
                ReportText.number(spec.stressFactor()),
                units.format(spec.deadLoad(), STRESS),
                units.format(spec.gate(), STRESS));
    }

    private void measurement(ReportPage page) {
        Map<String, String> inputs = new LinkedHashMap<>();
        for (SiteSpec.Feed feed : subject.site().sources()) {
            inputs.put(
                    "Source " + feed.id(),
                    subject.sources().getOrDefault(feed.id(), feed.type()) + "; "
                            + units.format(feed.rateHz(), FREQUENCY));
            feed.channels()
                    .forEach(channel -> inputs.put(
                            "Gauge " + channel.id(),
                            "input " + channel.input() + "; " + channel.describe(units) + circuit(channel)
                                    + (gauges.byChannel().containsKey(channel.id())
                                            ? "\nCHANGED: earlier figures rest on other settings"
                                            : "")));
        }
        Map<Screening, List<String>> screens = subject.site().sources().stream()
                .flatMap(feed -> feed.channels().stream())
                .filter(channel -> channel.screening().enabled() && channel.measuresStress())
                .collect(Collectors.groupingBy(
                        ChannelSpec::screening,
                        LinkedHashMap::new,
                        Collectors.mapping(ChannelSpec::id, Collectors.toList())));
        screens.forEach((screen, ids) -> inputs.put("Screening of " + ReportText.and(ids), screening(screen)));
        if (!inputs.isEmpty()) {
            page.heading("Measurement");
            page.pairs(inputs);
        }
    }

    private static String circuit(ChannelSpec channel) {
        var circuit = channel.gauge().circuit();
        return channel.gauge().electrical()
                ? "; gauge " + ReportText.number(circuit.gaugeOhms()) + " Ω, leads "
                        + ReportText.number(circuit.leadOhms()) + " Ω, Poisson's ratio "
                        + ReportText.number(circuit.poisson())
                : "";
    }

    private String screening(Screening screen) {
        return "readings up to " + units.format(screen.maxReading(), STRESS) + ", and "
                + units.format(screen.maxStress(), STRESS) + " from rest; jumps from "
                + units.format(screen.jump(), STRESS)
                + "; noise from " + units.format(screen.noise(), STRESS) + "; stuck after "
                + ReportText.duration(screen.stuckAfter()) + "; sound again after "
                + ReportText.duration(screen.recoverAfter());
    }

    private void traffic(ReportPage page) {
        PassageSettings passages = subject.site().passages();
        Map<String, String> inputs = new LinkedHashMap<>();
        inputs.put(
                "A train",
                "loads a gauge by " + units.format(passages.thresholdMpa(), STRESS) + " or more, and has passed after "
                        + ReportText.duration(passages.quietSeconds()) + " without load");
        inputs.put(
                "Weighing",
                passages.layout() == null
                        ? "not configured"
                        : "by gauges "
                                + ReportText.and(passages.layout().gauges().stream()
                                        .map(gauge -> gauge.channel())
                                        .toList())
                                + "; limits: a car "
                                + units.format(passages.limits().car(), FORCE) + ", an axle "
                                + units.format(passages.limits().axle(), FORCE));
        titled(page, "Trains", inputs);
    }

    private List<String> row(AlarmRule rule) {
        List<String> behaviour = new ArrayList<>();
        if (rule.timing().onDelay() > 0) {
            behaviour.add("raised after " + ReportText.duration(rule.timing().onDelay()));
        }
        if (rule.timing().offDelay() > 0) {
            behaviour.add("cleared after " + ReportText.duration(rule.timing().offDelay()));
        }
        if (rule.limit().hysteresis() > 0) {
            behaviour.add("hysteresis " + rule.watch().format(rule.limit().hysteresis(), units));
        }
        if (rule.latch()) {
            behaviour.add("stays until acknowledged");
        }
        return List.of(
                rule.id(),
                rule.detail(),
                rule.condition() + (rule.action() == null ? "" : "\n" + rule.action()),
                ReportText.word(rule.severity()),
                behaviour.isEmpty() ? ReportText.NONE : String.join("; ", behaviour));
    }

    private static void titled(ReportPage page, String title, Map<String, String> inputs) {
        page.together(() -> {
            page.heading(title);
            page.pairs(inputs);
        });
    }
}
