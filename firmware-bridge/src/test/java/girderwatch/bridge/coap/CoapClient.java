package girderwatch.bridge.coap;

import girderwatch.bridge.emulator.Programs;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** A node played by libcoap's client, which posts to a port on loopback. */
public record CoapClient(Path folder, int port, String identity, String key) {
    public static int freePort() throws IOException {
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    /** The code of the answer, such as 2.04, with its text; empty if none came. */
    public String post(byte[] pack, int format) throws Exception {
        return post(pack, format, 60);
    }

    String post(byte[] pack, int format, int waitSeconds) throws Exception {
        Path file = Files.write(Files.createTempFile(folder, "pack", ""), pack);
        String printed = Programs.run(Programs.command(
                "coap-client-openssl",
                "-v",
                6,
                "-B",
                waitSeconds,
                "-m",
                "post",
                "-b",
                1024,
                "-u",
                identity,
                "-k",
                key,
                "-t",
                format,
                "-f",
                file,
                "coaps://127.0.0.1:" + port + "/samples"));
        return printed.lines()
                .filter(line -> line.contains("t:ACK c:") && !line.contains("c:2.31"))
                .map(line -> line.substring(line.indexOf("c:") + 2))
                .findFirst()
                .orElse("");
    }
}
