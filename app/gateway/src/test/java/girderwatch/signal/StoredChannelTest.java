package girderwatch.signal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.checkpoint.Format1Channels;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.ChannelSpec.Filters;
import girderwatch.signal.gauge.ChannelSpec.Zero;
import girderwatch.signal.gauge.Screening;
import girderwatch.signal.state.ChannelState;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredChannelTest {
    /** A train under which the zero steps, at sample 2900. */
    private static final double[] STEPPED = GaugeTrace.train(200, 17, 18)
            .plus("", t -> t < 14.5 ? 0 : 150)
            .noisy(0.2, 1)
            .x();

    private static ChannelSpec spec(double lowPassHz, double notchHz) {
        Filters filters = new Filters(lowPassHz, notchHz);
        return ChannelSpecs.of("g", ChannelSpecs.gauge("MPa"), true, Zero.TRACK, Screening.DEFAULT, filters, null);
    }

    /** Release 0.2.0 wrote each line after so many samples: under the train, or in quarantine with samples held back. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 2403",
        "1, 0, 0, 2915",
        "2, 0, 50, 2915",
        "3, 30, 0, 2915",
        "4, 30, 50, 2403",
        "5, 30, 50, 2915"
    })
    void aChannelOfFormat1GoesOnAsIfItHadNeverStopped(int line, double lowPassHz, double notchHz, int read)
            throws IOException {
        ObjectNode stored = (ObjectNode)
                ConditionerRig.STORE.readTree(lines("format-1-states.jsonl").get(line));
        Format1Channels.migrate(stored);
        Conditioner.State state = ConditionerRig.STORE.treeToValue(stored, Conditioner.State.class);
        ChannelSpec spec = spec(lowPassHz, notchHz);

        ConditionerRig resumed = new ConditionerRig(200, spec);
        assertThat(resumed.conditioner.restore(state)).isEmpty();
        resumed.feed(Arrays.copyOfRange(STEPPED, read, STEPPED.length)).flush();

        ConditionerRig whole = new ConditionerRig(200, spec).feed(STEPPED).flush();
        assertThat(resumed.stress()).isEqualTo(Arrays.copyOfRange(whole.stress(), (int) state.index(), STEPPED.length));
        assertThat(resumed.status()).isEqualTo(whole.status());
        ChannelState present = new ConditionerRig(200, spec)
                .feed(Arrays.copyOf(STEPPED, read))
                .conditioner
                .state()
                .channels()
                .get(0);
        state.channels()
                .get(0)
                .values()
                .forEach((group, values) ->
                        assertThat(present.values().get(group).keySet()).containsAll(values.keySet()));
        assertThat(new ConditionerRig(200, spec(20, notchHz)).conditioner.restore(state))
                .singleElement()
                .asString()
                .contains("configured differently");
    }

    @Test
    void theStoredNamesAreThoseOfThisFormat() throws IOException {
        ConditionerRig rig = new ConditionerRig(200, spec(30, 50)).feed(Arrays.copyOf(STEPPED, 2915));
        ChannelState state = rig.conditioner.state().channels().get(0);
        StringBuilder names = new StringBuilder(
                "settings: " + String.join(" ", state.settings().keySet()));
        state.values()
                .forEach((group, values) -> names.append("\n" + group + ": " + String.join(" ", values.keySet())));
        assertThat(names.toString())
                .as("a name may be added; to rename or remove one takes a new store format")
                .isEqualTo(String.join("\n", lines("stored-names.txt")));
    }

    private static List<String> lines(String resource) throws IOException {
        try (InputStream in = StoredChannelTest.class.getResourceAsStream(resource)) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
