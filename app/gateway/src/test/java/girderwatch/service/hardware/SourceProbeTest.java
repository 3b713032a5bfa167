package girderwatch.service.hardware;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import girderwatch.bridge.Source;
import girderwatch.bridge.ads1263.Ads1263Emulator;
import girderwatch.bridge.ads1263.Ads1263Settings;
import girderwatch.bridge.ads131m04.Ads131m04Emulator;
import girderwatch.bridge.ads131m04.Ads131m04Settings;
import girderwatch.bridge.emulator.Board;
import girderwatch.bridge.scan.PinPair;
import girderwatch.bridge.scan.ScannedInputs;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.service.hardware.HardwareReport.Finding;
import girderwatch.service.hardware.HardwareReport.Grade;
import girderwatch.service.hardware.HardwareReport.SourceFigures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Emulated converters with known faults, in virtual time. */
class SourceProbeTest {
    /** A quarter bridge gives a quarter of the gauge factor, 2, times the strain at 200 GPa. */
    private static final double RATIO_PER_MPA = 0.5 / 200_000;

    private static final double RATE_HZ = 500;

    @TempDir
    Path folder;

    private final Random random = new Random(25);

    private SourceFigures measure(Board board, Source source) throws IOException {
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: test
                sources: [{id: hat, type: ads1263, rate: 500 Hz}]
                channels: [{id: g, input: AIN0-AIN1, gauge-factor: 2, modulus: 200 GPa}]
                details: [{id: d, channel: g, sn: {curve: "arema:D"}}]
                """);
        SiteSpec.Feed feed =
                Wiring.forService(SiteConfig.load(site)).feeds().get(0).spec();
        return new SourceProbe(feed, source, board.time()).measure(20);
    }

    private SourceFigures measure(Ads1263Emulator board) throws IOException {
        ScannedInputs<PinPair> pins = new ScannedInputs<>(List.of(new PinPair(0, 1, Ads1263Settings.PINS)));
        Ads1263Settings settings = new Ads1263Settings(
                Ads1263Settings.WAVESHARE,
                pins,
                RATE_HZ,
                Ads1263Settings.SPEEDS.choose(1, RATE_HZ),
                32,
                Ads1263Settings.Reference.SUPPLY);
        return measure(board, settings.source(board));
    }

    private double noise(double mpa) {
        return mpa * RATIO_PER_MPA * random.nextGaussian();
    }

    @Test
    void aSoundConverterPassesAlthoughATrainCrosses() throws IOException {
        SourceFigures figures = measure(new Ads1263Emulator((input, seconds) ->
                noise(0.3) + (seconds > 8 && seconds < 12 ? 40 * RATIO_PER_MPA * Math.sin(9 * seconds) : 0)));
        assertThat(figures.identity()).startsWith("ADS1263, revision");
        assertThat(figures.rateHz()).isCloseTo(RATE_HZ, within(0.1));
        assertThat(figures.channels().get(0).noiseMpa()).isCloseTo(0.3, withinPercentage(5));
        assertThat(figures.checksumErrors()).isZero();
        assertThat(figures.jitterS()).isLessThan(1e-6);
        assertThat(HardwareLimits.judge(figures)).isEmpty();
    }

    @Test
    void findsTheTrueRateOfAConverterThatIsHeldToItsStatedOne() throws IOException {
        Ads131m04Emulator board = new Ads131m04Emulator((input, seconds) -> noise(0.3), seconds -> 2.5);
        board.oscillator(0.96);
        Ads131m04Settings settings = new Ads131m04Settings(
                Ads1263Settings.WAVESHARE, new ScannedInputs<>(List.of(0)), RATE_HZ, 8.192e6, 32, 2.5, null);
        SourceFigures figures = measure(board, settings.source(board));
        assertThat(figures.rateHz()).isCloseTo(480, within(0.5));
        assertThat(HardwareLimits.judge(figures)).extracting(Finding::grade).containsExactly(Grade.WARNING);
    }

    @Test
    void countsChecksumErrorsAndTheSamplesThatABusyHostMisses() throws IOException {
        Ads1263Emulator board = new Ads1263Emulator((input, seconds) -> noise(0.3));
        board.corrupt(7);
        board.hostDelay(() -> random.nextInt(3) == 0 ? 0.006 * random.nextDouble() : 0);
        SourceFigures figures = measure(board);
        assertThat(figures.checksumErrors()).isEqualTo(7);
        assertThat((double) figures.samples() + figures.missed()).isCloseTo(20 * RATE_HZ, within(20.0));
        assertThat(HardwareLimits.judge(figures).toString()).contains("missed", "unevenly", "7 checksum errors");
    }

    @ParameterizedTest
    @CsvSource({"0, 2, WARNING, noisy", "0, 8, FAIL, noisy", "0, 0, FAIL, never changes", "0.4, 0, FAIL, out of range"})
    void judgesAGauge(double ratio, double noiseMpa, Grade grade, String words) throws IOException {
        assertThat(HardwareLimits.judge(measure(new Ads1263Emulator((input, seconds) -> ratio + noise(noiseMpa)))))
                .singleElement()
                .matches(
                        finding -> finding.grade() == grade && finding.message().contains(words));
    }

    @Test
    void givesUpSoonOnAnAbsentConverter() throws IOException {
        Ads1263Emulator board = new Ads1263Emulator((input, seconds) -> 0);
        board.unplug(0);
        assertThat(HardwareLimits.judge(measure(board)))
                .singleElement()
                .matches(finding ->
                        finding.grade() == Grade.FAIL && finding.message().contains("no ADS1263 answers"));
        assertThat(board.time().seconds()).isLessThan(5);
    }
}
