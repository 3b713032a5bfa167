package girderwatch.coap;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.bridge.coap.CoapClient;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.eclipse.californium.core.coap.MediaTypeRegistry;
import org.eclipse.californium.core.coap.Message;
import org.eclipse.californium.core.coap.Request;
import org.eclipse.californium.core.network.serialization.UdpDataParser;
import org.eclipse.californium.core.network.serialization.UdpDataSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Many observers, each a bare socket on loopback, and so a peer of its own. */
class ManyObserversTest {
    private final PlayedGateway gateway = new PlayedGateway(List.of("g1"));
    private final List<DatagramSocket> peers = new ArrayList<>();

    @AfterEach
    void closePeers() {
        peers.forEach(DatagramSocket::close);
    }

    @Test
    void everyObserverThatIsAcceptedIsNotifiedAndTheNextGetsOneAnswer() throws Exception {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), CoapClient.freePort());
        CoapStatusServer server =
                CoapStatusServer.start(new CoapSettings(address, Map.of(), Duration.ofMillis(100), List.of()), gateway);
        try (server) {
            for (int i = 0; i < 256; i++) {
                assertThat(observe(address).getOptions().hasObserve())
                        .as("observer %d", i)
                        .isTrue();
            }
            Message beyond = observe(address);
            assertThat(beyond.getOptions().hasObserve()).isFalse();
            assertThat(beyond.getPayload()).isNotEmpty();

            gateway.damage = 0.5;

            for (DatagramSocket peer : peers.subList(0, 256)) {
                assertThat(receive(peer).getOptions().hasObserve()).isTrue();
            }
        }
    }

    private Message observe(InetSocketAddress server) throws IOException {
        DatagramSocket peer = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        peers.add(peer);
        peer.setSoTimeout(120_000);
        Request request = Request.newGet().setObserve();
        request.getOptions().setUriPath("details/g1").setAccept(MediaTypeRegistry.APPLICATION_SENML_CBOR);
        request.setToken(new byte[] {1});
        request.setMID(1);
        byte[] bytes = new UdpDataSerializer().getByteArray(request);
        peer.send(new DatagramPacket(bytes, bytes.length, server));
        return receive(peer);
    }

    private static Message receive(DatagramSocket peer) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
        peer.receive(packet);
        return new UdpDataParser().parseMessage(Arrays.copyOf(packet.getData(), packet.getLength()));
    }
}
