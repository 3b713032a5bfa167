package girderwatch.web;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.store.history.HistoryPoint;
import girderwatch.testing.Await;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    /** In a process of its own, since the JDK fixes its server's limits once for all. */
    @Test
    void stalledClientsHoldUpNobodyAndAreDropped(@TempDir Path folder) throws Exception {
        RunningSite site = new RunningSite(folder, """
                site: yard
                sources: [{id: track, type: simulator, rate: 50 Hz}]
                channels: [{id: mid}]
                details: [{id: flange, channel: mid}]
                """);
        Process service = Cli.start(folder.resolve("log"), "run", site.config);
        List<Socket> stalled = new ArrayList<>();
        try {
            Await.until("the port is open", site::listening);
            stall(site, 40, stalled);
            long before = samples(site);
            Await.until("counting goes on", () -> samples(site) > before);

            Socket other = new Socket(
                    InetAddress.getLoopbackAddress(),
                    site.port,
                    InetAddress.getByAddress(new byte[] {127, 0, 0, 2}),
                    0);
            stalled.add(other);
            other.getOutputStream().write("GET /healthz HTTP/1.1\r\n".getBytes(US_ASCII));
            stall(site, 100, stalled);
            other.getOutputStream().write("Connection: close\r\n\r\n".getBytes(US_ASCII));
            assertThat(other.getInputStream())
                    .asString(US_ASCII)
                    .as("another address keeps its connection")
                    .startsWith("HTTP/1.1 200");
            assertThat(site.raw("GET", "/healthz", "localhost"))
                    .as("a newcomer gets in")
                    .startsWith("HTTP/1.1 200");
            for (Socket socket : stalled) {
                assertThat(firstByte(socket)).isEqualTo(-1);
            }
            assertThat(site.json("/api/status").at("/sources/0/missed_s").asDouble())
                    .isZero();
        } finally {
            for (Socket socket : stalled) {
                socket.close();
            }
            service.destroyForcibly().waitFor();
        }
    }

    @Test
    void oneAddressGetsItsBurstAndThenItsRate() throws Exception {
        AtomicLong nanos = new AtomicLong(Long.MAX_VALUE - 1_000_000_000);
        RateLimit limit = new RateLimit(nanos::get);
        InetAddress eager = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        for (int allowed : new int[] {500, 100}) {
            IntStream.range(0, allowed).forEach(i -> limit.admit(eager));
            assertThatThrownBy(() -> limit.admit(eager))
                    .isInstanceOfSatisfying(
                            HttpRefusal.class,
                            refusal -> assertThat(refusal.response().status()).isEqualTo(429));
            limit.admit(InetAddress.getByAddress(new byte[] {127, 0, 0, 2}));
            nanos.addAndGet(1_000_000_000);
        }
    }

    @Test
    void aLongHistoryIsThinnedWithItsEndsAndItsRepairKept() {
        List<HistoryPoint> days = IntStream.range(0, 3653)
                .mapToObj(day -> new HistoryPoint(
                        Instant.ofEpochSecond(86_400L * day), true, day, day % 2000 / 4000.0, Double.NaN, Double.NaN))
                .toList();
        assertThat(HistoryApi.thin(days))
                .hasSizeBetween(300, 610)
                .containsSubsequence(days.get(0), days.get(1999), days.get(2000), days.get(3652));
        assertThat(HistoryApi.thin(List.of())).isEmpty();
    }

    private static void stall(RunningSite site, int clients, List<Socket> sockets) throws IOException {
        for (int i = 0; i < clients; i++) {
            Socket socket = site.connect();
            sockets.add(socket);
            socket.setSoTimeout(120_000);
            socket.getOutputStream().write((i % 4 == 0 ? "" : "GET /api/status HTTP/1.1\r\nHo").getBytes(US_ASCII));
        }
    }

    private static int firstByte(Socket socket) throws IOException {
        try {
            return socket.getInputStream().read();
        } catch (SocketException reset) {
            return -1;
        }
    }

    private static long samples(RunningSite site) throws Exception {
        return site.json("/api/status").at("/channels/0/samples").asLong();
    }
}
