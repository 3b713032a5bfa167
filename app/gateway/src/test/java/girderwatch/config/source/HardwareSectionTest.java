package girderwatch.config.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardwareSectionTest {
    @TempDir
    Path folder;

    private ConfigNode node(String keys) {
        return YamlReader.parse(folder.resolve("site.yaml"), "{" + keys + "}");
    }

    private SourcePlan parse(String keys, String inputs) {
        List<ConfigNode> channels = Arrays.stream(inputs.split(" "))
                .map(input -> node("input: " + input))
                .toList();
        return HardwareSection.parse(node("id: pier, " + keys), channels);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: ads1263                      | 0 IN2-IN3 0 | 200  | inputs AIN0-AINCOM, AIN2-AIN3 in turn at 1200 SPS, gain 32
            type: ads1263, rate: 500 Hz        | 0 1 2 3     | 500  | at 38400 SPS
            type: ads1256, excitation: 3300 mV | 0-1         | 200  | gain 64, excitation taken as 3.3 V
            type: ads131m04                    | 0 3         | 500  | inputs 0, 3 together
            type: nau7802                      | 1           | 320  | NAU7802 on /dev/i2c-1
            type: nau7802                      | 1 2         | 20   | inputs 1, 2
            type: iio, path: /dev/iio:device2  | 0 2-3       | 200  | iio:device2, inputs voltage0, voltage2-voltage3
            type: serial, path: /dev/ttyUSB7   | 0           | 1000 | /dev/ttyUSB7 at 500000 baud
            type: coap, rate: 1 kHz, key: 0123456789abcdef    | g1 | 1000 | UDP port 5684 of every interface
            type: mqtt, rate: 50 Hz, url: "tcp://127.0.0.1:1" | g1 | 50   | topic strain/pier
            """)
    void saysWhatWillBeRead(String keys, String inputs, double rateHz, String description) {
        SourcePlan plan = parse(keys, inputs);
        assertThat(plan.description()).contains(description);
        assertThat(plan.rateHz()).isEqualTo(rateHz);
        assertThat(plan.units()).hasSize(inputs.split(" ").length);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            type: ads1263, rate: 2 kHz                  | 0 1 2 3 | rate: the ADS1263 reads its inputs in turn, and cannot deliver 2000 Hz on 4 inputs at a data rate of 38400 SPS: the most is 803 Hz
            type: ads1263, data-rate: 7000 SPS          | 0       | data-rate: the data rate of the ADS1263 must be one of 100, 400,
            type: ads1263, rate: 200                    | 0       | rate:
            type: ads1263, rate: 0.1 Hz                 | 0       | 1 Hz to 1 MHz
            type: ads1263, gain: 3                      | 0       | gain: the gain must be a power of two
            type: ads1263, gian: 4                      | 0       | gain
            type: ads1263                               | 10      | input: '10' is not an input
            type: ads1263                               | 3-3     | input: '3-3' is not an input
            type: ads1263, reference: AIN0-AIN1         | 1-2     | shares a pin with the reference
            type: ads1263, path: /dev/ttyS0             | 0       | not an SPI device
            type: ads1263, chip-select: 18              | 0       | GPIO 18 cannot both
            type: ads1256, rate: 1 kHz                  | 0 1 2 3 | the most is 543 Hz
            type: ads1256, chip-select: hardware        | 0       | needs a GPIO
            type: ads1256, reference: 5 V               | 0       | at most 2.6 V
            type: ads131m04, rate: 1024 Hz              | 0       | it can do 500, 1000, 2000, 4000 Hz
            type: ads131m04, excitation: 3.3 V          | 0       | use 2.5 V
            type: ads131m04                             | 4       | from 0 to 3
            type: ads131m04, excitation-sense: {input: 0, divider: 3} | 0 | a gauge and the excitation
            type: ads131m04, excitation-sense: {input: 3, divider: 2} | 0 | below the converter's 1.2 V
            type: nau7802, rate: 80 Hz                  | 1 2     | the most is 23 Hz
            type: nau7802, rate: 100 Hz                 | 1       | 10, 20, 40, 80 or 320 Hz
            type: nau7802, excitation: 2.5 V            | 1       | steps of 0.3 V
            type: iio                                   | accel   | not an IIO input
            type: serial                                | 0       | path: is required
            type: serial, path: tty, baud: 115200       | 0 3     | the most is 879 Hz
            type: coap, rate: 1 kHz                     | g1      | openssl rand -hex 16 > pier.key
            type: coap, rate: 1 kHz, key: short         | g1      | 16 to 64 characters
            type: coap, rate: 1 kHz, address: gateway   | g1      | not an IP address
            type: coap, rate: 1 kHz                     | seq     | cannot name a node's input
            type: coap                                  | g1      | rate: is required
            type: mqtt, rate: 1 kHz, url: "tcp://127.0.0.1:1", topic: "a/+" | g1 | one topic of its own
            """)
    void refusesWithThePlaceAndTheCause(String keys, String inputs, String cause) {
        assertThatThrownBy(() -> parse(keys, inputs))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("site.yaml, line 1")
                .hasMessageContaining(cause);
    }

    @Test
    void refusesTwoSourcesOnOneChip() throws IOException {
        assertThat(besideAnAds1263("type: ads131m04, path: /dev/spidev0.1").feeds())
                .hasSize(2);
        assertThatThrownBy(() -> besideAnAds1263("type: ads131m04"))
                .hasMessageContaining("source a already uses /dev/spidev0.0");
        assertThatThrownBy(() -> besideAnAds1263("type: ads1256, path: /dev/spidev0.1"))
                .hasMessageContaining("GPIO 22");
    }

    private Wiring besideAnAds1263(String keys) throws IOException {
        return Wiring.forService(SiteConfig.load(Files.writeString(folder.resolve("site.yaml"), """
                site: pier
                sources: [{id: a, type: ads1263}, {id: b, %s}]
                channels:
                  - {id: g1, source: a, input: 0, modulus: 210 GPa}
                  - {id: g2, source: b, input: 0, modulus: 210 GPa}
                """.formatted(keys))));
    }

    private List<String> diagnose(String keys) {
        return ((SourcePlan.Live) parse(keys, "1").delivery()).diagnosis().get();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type: ads131m04, path: /dev/spidev6.2 | turn SPI on
            type: nau7802, path: /dev/i2c-999     | turn I2C on
            type: iio, device: no-such-chip       | no IIO device is called no-such-chip
            type: serial, path: ttyUSB0           | plug the front end in
            """)
    void anAbsentDeviceIsDiagnosedAndFailsItsReadsButNotItsOpening(String keys, String remedy) throws IOException {
        assertThat(diagnose(keys)).singleElement().asString().contains(remedy);
        try (Source source = parse(keys, "1").opener().open(null)) {
            assertThatThrownBy(() -> source.read(new SampleBlock(1, 1)))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining(remedy);
        }
    }

    @Test
    void warnsOfAKeyInTheConfigurationWithoutQuotingIt() throws IOException {
        assertThat(diagnose("rate: 200 Hz, type: coap, key: 0123456789abcdef"))
                .singleElement()
                .asString()
                .contains("key-file")
                .doesNotContain("0123456789abcdef");
        Files.writeString(folder.resolve("pier.key"), "0123456789abcdef\n");
        assertThat(diagnose("rate: 200 Hz, type: coap, key-file: pier.key")).isEmpty();
    }
}
