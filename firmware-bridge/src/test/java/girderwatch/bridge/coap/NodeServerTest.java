package girderwatch.bridge.coap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.bridge.Source;
import girderwatch.bridge.emulator.CapturedReadings;
import girderwatch.bridge.emulator.VirtualTime;
import girderwatch.bridge.node.NodeSource;
import girderwatch.bridge.node.SenmlPacks;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NodeServerTest {
    private static final int JSON = 110;
    private static final int CBOR = 112;

    @TempDir
    Path folder;

    private final VirtualTime time = new VirtualTime();
    private final List<Source> sources = new ArrayList<>();
    private int port;

    @BeforeEach
    void choosePort() throws IOException {
        port = CoapClient.freePort();
    }

    @AfterEach
    void close() throws IOException {
        for (Source source : sources) {
            source.close();
        }
    }

    private static String key(String node) {
        return "the-long-key-of-" + node;
    }

    private CapturedReadings listen(String node) {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        Source source = new NodeSource(
                SenmlPacks.settings(node, "g1"),
                NodeServer.transport(address, key(node).getBytes(UTF_8)),
                time,
                null);
        sources.add(source);
        CapturedReadings recording = new CapturedReadings(source, 1);
        recording.read();
        return recording;
    }

    private CoapClient client(String node) {
        return new CoapClient(folder, port, node, key(node));
    }

    private static byte[] block(int seq, int length) {
        return SenmlPacks.cbor(1, seq, SenmlPacks.counting(seq, length));
    }

    @Test
    void takesJsonAndCborOutOfOrderAndRepeatedInBlockwiseTransfers() throws Exception {
        CapturedReadings pier = listen("pier");
        assertThat(client("pier").post(block(500, 5000), CBOR)).startsWith("2.04");
        assertThat(client("pier").post(block(500, 5000), CBOR)).startsWith("2.04");
        assertThat(client("pier").post(SenmlPacks.json(1, 0, 100, SenmlPacks.counting(0, 500)), JSON))
                .startsWith("2.04");
        assertThat(client("pier").post(block(5600, 10), CBOR)).startsWith("2.04");
        time.advance(6);
        pier.untilRows(5610);
        assertThat(pier.missed()).isEqualTo(100);
        assertThat(pier.values(0))
                .hasSize(5510)
                .startsWith(SenmlPacks.counting(0, 5500).get("g1"));
    }

    @Test
    void nodesShareAPortButNotTheirKeysOrSources() throws Exception {
        CapturedReadings pier = listen("pier");
        CapturedReadings span = listen("span");
        assertThat(new CoapClient(folder, port, "pier", key("span")).post(block(0, 1), CBOR, 1))
                .isEmpty();
        assertThat(new CoapClient(folder, port, "stranger", key("pier")).post(block(0, 2), CBOR, 1))
                .isEmpty();
        assertThat(client("span").post(block(0, 3), CBOR)).startsWith("2.04");
        assertThat(span.untilRows(3).rows).hasSize(3);
        sources.get(1).close();
        assertThat(client("pier").post(block(0, 4), CBOR)).startsWith("2.04");
        assertThat(pier.untilRows(1).rows).hasSize(4);
    }

    @Test
    void answersWhatIsWrongAndGoesOn() throws Exception {
        CapturedReadings pier = listen("pier");
        assertThat(client("pier").post(block(0, 17_000), CBOR)).startsWith("4.13");
        assertThat(client("pier").post(block(0, 1), 0)).startsWith("4.15");
        assertThat(client("pier").post("[{\"n\":\"g1\",\"v\":1}]".getBytes(UTF_8), JSON))
                .startsWith("4.00")
                .contains("named boot");
        assertThat(client("pier").post(block(0, 16_000), CBOR)).startsWith("2.04");
        assertThat(pier.untilRows(16_000).missed()).isZero();
    }

    @Test
    void listensOnceItsPortIsFree() throws Exception {
        CapturedReadings pier;
        try (DatagramSocket other = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
            pier = listen("pier");
            assertThat(pier.failures).singleElement().asString().contains("UDP port " + other.getLocalPort());
        }
        assertThat(pier.read()).isTrue();
        assertThat(client("pier").post(block(0, 1), CBOR)).startsWith("2.04");
    }
}
