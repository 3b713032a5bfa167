package girderwatch.cli.design;

import static girderwatch.units.Dimension.AREA;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.SECTION_MODULUS;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.cli.option.DetailOption;
import girderwatch.cli.option.OptionValues;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.TableFileOptions;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.fatigue.design.NotchFactor;
import girderwatch.fatigue.design.Strengthening;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.fatigue.sn.StressRatioLimit;
import girderwatch.study.design.RetrofitChart;
import girderwatch.study.design.RetrofitLoading;
import girderwatch.study.design.RetrofitReport;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "retrofit",
        description = "Size the prestress or the plates that bring a riveted detail under its fatigue limit.",
        footer = {
            "",
            "Examples:",
            "  girderwatch retrofit --spectrum config/design/blocks.csv --section-modulus '18342021 mm3' \\",
            "      --area '50000 mm2' --eccentricity '532.3 mm'",
            "  girderwatch retrofit site.yaml --detail g1-flange --section-modulus '2392 in3'"
        })
final class RetrofitCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "CONFIG", description = "The site, to use a detail's own record.")
    private @Nullable Path config;

    @Mixin
    private DetailOption detail;

    @Option(
            names = "--spectrum",
            paramLabel = "FILE",
            description =
                    "In place of a site: a table of min, max and cycles per day, in total stress on the net section.")
    private @Nullable Path spectrum;

    @Option(
            names = "--dead-load",
            paramLabel = "STRESS",
            description = "The part of the file's stresses that is dead load. Default: 0.")
    private @Nullable String deadLoad;

    @Option(
            names = "--curve",
            paramLabel = "ID",
            description = "The S-N curve for the file's lives. Default: en1993:71.")
    private @Nullable String curve;

    @Option(
            names = "--section-modulus",
            paramLabel = "MODULUS",
            description = "The section modulus of the net section, at the detail.")
    private @Nullable String modulus;

    @Option(names = "--area", paramLabel = "AREA", description = "The area of the net section.")
    private @Nullable String area;

    @Option(
            names = "--eccentricity",
            paramLabel = "LENGTH",
            description = "The tendon's distance from the neutral axis, toward the detail.")
    private @Nullable String eccentricity;

    @Option(
            names = "--alpha",
            paramLabel = "STRESS",
            description = "The limit's constant. Default: the detail's, or the lower bound of 144 MPa.")
    private @Nullable String alpha;

    @Option(
            names = "--tensile-strength",
            paramLabel = "STRESS",
            description = "Find alpha from this, --hole-diameter and --width.")
    private @Nullable String strength;

    @Option(names = "--hole-diameter", paramLabel = "LENGTH", description = "The diameter of the rivet holes.")
    private @Nullable String hole;

    @Option(
            names = "--width",
            paramLabel = "LENGTH",
            description = "The width of the strip that belongs to one line of holes.")
    private @Nullable String width;

    @Option(
            names = "--rivets-in-line",
            paramLabel = "N",
            description = "The rivets in a line along the stress. Default: 4 or more.")
    private @Nullable Integer rivets;

    @Option(names = "--wrought-iron", description = "The member is of wrought iron, which feels a notch in full.")
    private boolean wroughtIron;

    @Option(
            names = "--chart",
            paramLabel = "FILE",
            description = "Draw the cycles and limits, range against ratio, as SVG.")
    private @Nullable Path chart;

    @Mixin
    private TableFileOptions reading;

    @Mixin
    private OutputOptions output;

    @Override
    public void run() {
        RetrofitReport.Member member = member();
        NotchFactor notch = notch();
        SiteConfig site = config == null ? null : SiteConfig.load(config);
        UnitSystem units = output.units(site == null ? UnitSystem.SI : site.units());
        RetrofitLoading loading = site == null ? fromFile() : fromRecord(site);
        List<String> warnings = new ArrayList<>(loading.warnings());
        Strengthening remedy = new Strengthening(loading.cycles(), limit(notch, loading, warnings), loading.deadLoad());
        warnings.addAll(remedy.warnings());
        RetrofitReport report = RetrofitReport.of(loading, remedy, member, notch, units, warnings);
        warnings.forEach(output::warn);
        if (chart != null) {
            RetrofitChart.of(remedy, units).write(chart);
        }
        output.print(report, () -> RetrofitText.of(report, units));
    }

    private RetrofitLoading fromFile() {
        if (spectrum == null || detail.given()) {
            throw new InputException("give either --spectrum FILE, or a site's CONFIG with --detail ID");
        }
        SnCurve line = OptionValues.curve(Objects.requireNonNullElse(curve, "en1993:71"));
        double dead = deadLoad == null ? 0 : OptionValues.deadLoad(deadLoad);
        return RetrofitLoading.ofFile(spectrum, reading.options(), dead, line);
    }

    private RetrofitLoading fromRecord(SiteConfig site) {
        if (spectrum != null || deadLoad != null || curve != null) {
            throw new InputException("--spectrum, --dead-load and --curve do not go with CONFIG: a monitored detail has"
                    + " its own record, dead load and curve");
        }
        return RetrofitLoading.ofRecord(site, detail.in(site));
    }

    private RetrofitReport.Member member() {
        if ((area == null) != (eccentricity == null) || (area != null && modulus == null)) {
            throw new InputException("a prestress needs all of --section-modulus, --area and --eccentricity");
        }
        return new RetrofitReport.Member(
                modulus == null ? Double.NaN : OptionValues.positive("--section-modulus", modulus, SECTION_MODULUS),
                area == null ? Double.NaN : OptionValues.positive("--area", area, AREA),
                eccentricity == null ? Double.NaN : OptionValues.of("--eccentricity", eccentricity, LENGTH));
    }

    private @Nullable NotchFactor notch() {
        if (strength == null && hole == null && width == null && rivets == null && !wroughtIron) {
            return null;
        }
        if (strength == null || hole == null || width == null || alpha != null) {
            throw new InputException("give either --alpha, or all of --tensile-strength, --hole-diameter and --width");
        }
        double tensile = OptionValues.positive("--tensile-strength", strength, STRESS);
        double diameter = OptionValues.positive("--hole-diameter", hole, LENGTH);
        double strip = OptionValues.positive("--width", width, LENGTH);
        int inLine = Objects.requireNonNullElse(rivets, 4);
        return InputException.naming(
                inLine < 1 ? "--rivets-in-line" : "--width",
                () -> new NotchFactor(tensile, diameter, strip, inLine, wroughtIron));
    }

    private StressRatioLimit limit(@Nullable NotchFactor notch, RetrofitLoading loading, List<String> warnings) {
        if (notch != null) {
            warnings.addAll(notch.warnings());
            return notch.limit();
        }
        StressRatioLimit limit =
                alpha == null ? loading.limit() : new StressRatioLimit(OptionValues.positive("--alpha", alpha, STRESS));
        if (limit.alpha() < 143.5 || limit.alpha() > 250) {
            warnings.add("the limit was tested for an alpha of 144 to 250 MPa; here it is "
                    + UnitSystem.number(limit.alpha()) + " MPa");
        }
        return limit;
    }
}
