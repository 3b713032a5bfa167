package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.forecast.DetailForecaster;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetrofitCommandTest {
    private static final Path BLOCKS = Needs.project("config/design/blocks.csv");

    @TempDir
    Path folder;

    @Test
    void thePapersBlocksNeedTheCheckValues() {
        JsonNode sized = sized("--spectrum", BLOCKS, "--alpha", "144 MPa").json();
        assertThat(sized.get("prestress_kn").asDouble()).isCloseTo(831, withinPercentage(0.1));
        assertThat(sized.get("section_modulus_mm3").asDouble()).isCloseTo(23.53e6, withinPercentage(0.1));
        assertThat(sized.get("section_modulus_en1993_mm3").asDouble()).isCloseTo(31.75e6, withinPercentage(0.1));
        assertThat(sized.at("/before/under_limit").asBoolean()).isFalse();
        assertThat(sized.at("/with_prestress/under_limit").asBoolean()).isTrue();
    }

    @Test
    void deadLoadCostsPlatesButNotPrestressAndTheLivesFollowTheCurve() throws IOException {
        JsonNode sized = sized("--spectrum", spectrum("40,140,100"), "--dead-load", "40 MPa", "--curve", "aashto:D")
                .json();
        double ratio = 200.0 / (144 - 40);
        double years = 22e8 / Math.pow(100 / 6.894757, 3) / 100 / 365.25;
        assertThat(sized.get("relief_mpa").asDouble()).isCloseTo(96, within(1e-9));
        assertThat(sized.get("modulus_ratio").asDouble()).isCloseTo(ratio, within(1e-9));
        assertThat(sized.at("/before/miner/remaining_years").asDouble()).isCloseTo(years, withinPercentage(0.01));
        assertThat(sized.at("/with_prestress/miner/remaining_years").asDouble())
                .isCloseTo(years, withinPercentage(0.01));
        assertThat(sized.at("/with_plates/miner/remaining_years").asDouble())
                .isCloseTo(years * Math.pow(ratio, 3), withinPercentage(0.01));
    }

    @Test
    void itsLinesPutTheMonitoredDetailOnTheLimit() throws IOException {
        String lines = PrintedLines.of(
                "/detail_yaml", "retrofit", "--spectrum", spectrum("20,110,500"), "--dead-load", "20 MPa");
        DetailSpec detail = PrintedLines.detail(lines + "  curve: en1993:71\n");
        assertThat(DetailForecaster.lives(detail, Spectrum.of(0, 90, 500))
                        .ratioLimit()
                        .marginMpa())
                .isCloseTo(0, within(0.01));
    }

    @Test
    void alphaComesFromTheMaterialAndTheGeometry() {
        JsonNode sized = sized(
                        "--spectrum", BLOCKS, "--tensile-strength=388 MPa", "--hole-diameter=21 mm", "--width=125 mm")
                .json();
        assertThat(sized.get("notch_factor").asDouble()).isCloseTo(2.38, within(0.005));
        assertThat(sized.get("alpha_mpa").asDouble()).isCloseTo(163, within(0.5));
    }

    @Test
    void aLightSpectrumNeedsNothingAndARowThatNeverHappensIsIgnored() throws IOException {
        Path light = spectrum("0,20,100\n0,500,0");
        assertThat(sized("--spectrum", light).json().get("prestress_kn").asDouble())
                .isZero();
        assertThat(Cli.run("retrofit", "--spectrum", light).text()).contains("not needed", "unlimited");
    }

    @Test
    void whatIsNotKnownOrNotPossibleIsNull() throws IOException {
        Path file = Files.writeString(folder.resolve("stresses.csv"), "min (MPa),max (MPa)\n150,170\n");
        Cli run = sized("--spectrum", file, "--dead-load", "150 MPa");
        assertThat(run.json().get("section_modulus_mm3").isNull()).isTrue();
        assertThat(run.json().at("/before/miner/outlook").asText()).isEqualTo("unknown");
        assertThat(run.err()).contains("dead load alone");
    }

    /** 300 cycles from 0 to 50 MPa at the gauge, and one to 60 that is still open, in either sense of the gauge. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aMonitoredDetailIsSizedForItsOwnWorstCycle(int sense) throws IOException {
        Path site = site(sense, 300);
        Cli.run("run", site, "--exit-at-end").text();
        JsonNode status = Cli.run("status", site, "--json").json().at("/details/0");
        JsonNode sized = sized(site).json();
        double dead = 1.1 * 10;
        double live = 1.1 * 1.5 * 60;
        assertThat(sized.get("relief_mpa").asDouble()).isCloseTo(dead + 2 * live - 144, within(0.01));
        assertThat(sized.get("modulus_ratio").asDouble()).isCloseTo(2 * live / (144 - dead), within(1e-4));
        assertThat(sized.get("modulus_ratio_en1993").asDouble()).isCloseTo(live / 52, within(1e-4));
        for (String kind : new String[] {"miner", "crack"}) {
            double before = sized.at("/before/" + kind + "/remaining_years").asDouble();
            assertThat(before)
                    .isPositive()
                    .isCloseTo(status.at("/" + kind + "/remaining_years").asDouble(), withinPercentage(1));
            assertThat(sized.at("/with_plates/" + kind + "/remaining_years").asDouble())
                    .isGreaterThan(3 * before);
        }
        assertThat(sized.at("/with_prestress/crack/remaining_years").asDouble())
                .isGreaterThan(2 * sized.at("/before/crack/remaining_years").asDouble());
        DetailSpec after =
                PrintedLines.detail(PrintedLines.of("/detail_yaml", "retrofit", site) + "  curve: arema:D\n");
        assertThat(1.1 * after.deadLoad() + 2 * live).isCloseTo(144, within(0.02));
        assertThat(after.part().sn().prior())
                .isCloseTo(status.at("/miner/damage").asDouble(), withinPercentage(0.1));
    }

    @Test
    void tooLittleTrafficSizesTheRemedyButGivesNoLife() throws IOException {
        Path site = site(1, 3);
        assertThat(sized(site).refusal()).contains("nothing has been stored");
        Cli.run("run", site, "--exit-at-end").text();
        Cli run = sized(site);
        assertThat(run.json().get("prestress_kn").asDouble()).isPositive();
        assertThat(run.json().at("/with_plates/miner/outlook").asText()).isEqualTo("unknown");
        assertThat(run.err()).contains("less than 28 days");
        assertThat(sized(site, "--detail", "flang").refusal()).contains("did you mean 'flange'");
        assertThat(sized(site, "--spectrum", BLOCKS).refusal()).contains("do not go with CONFIG");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--alpha=144 | --alpha: '144' needs a unit",
                "--alpha=-1 MPa | --alpha",
                "--section-modulus=0 mm3 | above zero",
                "--area=5 in2 | needs all of",
                "--section-modulus=1e7 mm3;--area=1e4 mm2;--eccentricity=-2 m | --eccentricity",
                "--width=100 mm | all of --tensile-strength",
                "--tensile-strength=400 MPa;--hole-diameter=21 mm;--width=20 mm | --width",
                "--curve=none | --curve",
                "--detail=flange | give either --spectrum"
            })
    void impossibleInputIsRefused(String options, String cause) {
        assertThat(Cli.run("retrofit", "--spectrum", BLOCKS, options.split(";", -1))
                        .refusal())
                .contains(cause);
    }

    private static Cli sized(Object... args) {
        return Cli.run(
                "retrofit",
                "--json",
                "--section-modulus=18342021 mm3",
                "--area=50000 mm2",
                "--eccentricity=532.3 mm",
                args);
    }

    private Path spectrum(String rows) throws IOException {
        return Files.writeString(folder.resolve("spectrum.csv"), "min (MPa),max (MPa),cycles per day\n" + rows + "\n");
    }

    private Path site(int sense, int cycles) throws IOException {
        StringBuilder record = new StringBuilder("g (MPa)\n");
        for (int i = 0; i <= 20 * (cycles + 1); i++) {
            double peak = i / 20 == 1 ? 60 : 50;
            record.append(String.format(Locale.ROOT, "%.4f\n", sense * peak * (1 - Math.cos(Math.PI * i / 10)) / 2));
        }
        Files.writeString(folder.resolve("record.csv"), record);
        return Files.writeString(folder.resolve("site.yaml"), """
                site: test
                sources: [{id: logger, type: file, path: record.csv, rate: 10 Hz, pace: max}]
                channels: [{id: g, source: logger, input: g, zero: none}]
                details:
                  - id: flange
                    channel: g
                    stress-factor: FACTOR
                    dead-load: 10 MPa
                    sn: {curve: "arema:D", stress-factor: 1.1, prior-damage: 0.5}
                    crack: {geometry: corner-at-hole, depth: 3 mm, length: 3 mm, thickness: 16 mm,
                            hole-diameter: 23 mm, width: 127 mm, final-size: 12 mm}
                """.replace("FACTOR", String.valueOf(1.5 * sense)));
    }
}
