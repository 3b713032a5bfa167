package girderwatch.cli.life;

import girderwatch.cli.option.OptionValues;
import girderwatch.common.InputException;
import girderwatch.config.detail.DetailSection;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.forecast.TrafficGrowth;
import girderwatch.fatigue.forecast.Uncertainty;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Inspection.Outcome;
import girderwatch.units.Dimension;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code life} that try a detail another way than it is configured. */
final class LifeOptions {
    @Option(
            names = "--curve",
            order = 20,
            paramLabel = "ID",
            description = "An S-N curve in place of the detail's own, with no options. Repeat it to compare several.")
    private List<String> curves = new ArrayList<>();

    @Option(
            names = "--dead-load",
            order = 21,
            paramLabel = "STRESS",
            description = "Another dead load, such as '1.24 ksi'.")
    private @Nullable String deadLoad;

    @Option(names = "--depth", order = 22, paramLabel = "SIZE", description = "Another depth for the assumed crack.")
    private @Nullable String depth;

    @Option(
            names = "--length",
            order = 23,
            paramLabel = "SIZE",
            description = "Another length for it. Either of the two alone sets both.")
    private @Nullable String length;

    @Option(
            names = "--traffic-growth",
            order = 30,
            paramLabel = "PERCENT",
            description = "More trains each year, such as 2%.")
    private @Nullable String growth;

    @Option(
            names = "--samples",
            order = 40,
            paramLabel = "N",
            description = "Monte Carlo samples, up to 100000; 0 for none. Default: 10000.")
    private @Nullable Integer samples;

    @Option(
            names = "--seed",
            order = 41,
            paramLabel = "N",
            description = "The seed of the samples. Default: the detail's, or 1.")
    private @Nullable Long seed;

    DetailSpec appliedTo(DetailSpec spec) {
        Uncertainty usual = spec.forecasting().uncertainty();
        int count = samples != null ? samples : Math.max(usual.samples(), Uncertainty.DEFAULT.samples());
        Uncertainty uncertainty =
                InputException.naming("--samples", () -> usual.withSamples(count, seed != null ? seed : usual.seed()));
        String percent = growth;
        TrafficGrowth traffic = percent == null
                ? spec.forecasting().growth()
                : InputException.naming("--traffic-growth", () -> DetailSection.growth(percent));
        Map<Outcome, DetailModel> repaired = new EnumMap<>(Outcome.class);
        DetailModel part = appliedTo(spec.part());
        spec.repaired().forEach((repair, left) -> repaired.put(repair, appliedTo(left)));
        return spec.with(
                deadLoad == null ? spec.deadLoad() : OptionValues.deadLoad(deadLoad),
                part,
                repaired,
                spec.forecasting().with(traffic, uncertainty));
    }

    boolean resizesCrack() {
        return depth != null || length != null;
    }

    private DetailModel appliedTo(DetailModel part) {
        DetailModel.Sn sn = part.sn();
        if (!curves.isEmpty()) {
            List<SnCurve> chosen = curves.stream().map(OptionValues::curve).toList();
            sn = new DetailModel.Sn(chosen, sn.stressFactor(), sn.priorDamage(), sn.ratioLimit());
        }
        return new DetailModel(sn, resizesCrack() ? resized(part.crack()) : part.crack());
    }

    private DetailModel.Crack resized(DetailModel.@Nullable Crack crack) {
        if (crack == null) {
            throw new InputException("--depth and --length need a detail with a 'crack' section");
        }
        Double deep = depth == null ? null : OptionValues.positive("--depth", depth, Dimension.LENGTH);
        Double longer = length == null ? null : OptionValues.positive("--length", length, Dimension.LENGTH);
        CrackSize size = InputException.naming(
                "--depth, --length", () -> DetailModel.Crack.size(crack.model().geometry(), deep, longer));
        return crack.from(size);
    }
}
