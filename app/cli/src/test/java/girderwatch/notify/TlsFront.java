package girderwatch.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.DaemonThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ssl.SSLContext;

/** Puts TLS with a test's own certificate in front of a plain SMTP server, since GreenMail has no STARTTLS. */
final class TlsFront implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());

    TlsFront(SSLContext tls, boolean startTls, int smtpPort) throws IOException {
        DaemonThreads.start("tls-front", () -> {
            while (!listener.isClosed()) {
                try (Socket client = listener.accept();
                        Socket server = new Socket(InetAddress.getLoopbackAddress(), smtpPort)) {
                    if (startTls) {
                        say(client, line(server));
                        line(client);
                        say(client, "250-front\r\n250 STARTTLS\r\n");
                        line(client);
                        say(client, "220 go ahead\r\n");
                    }
                    Socket secure = tls.getSocketFactory().createSocket(client, null, true);
                    DaemonThreads.start("tls-front", () -> copy(server, secure));
                    copy(secure, server);
                } catch (IOException e) {
                    // The client has refused the certificate, or the test is over.
                }
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }

    private static void copy(Socket from, Socket to) {
        try {
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException e) {
            // Either side has hung up.
        }
    }

    private static void say(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    private static String line(Socket socket) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = socket.getInputStream().read();
                c >= 0 && c != '\n';
                c = socket.getInputStream().read()) {
            line.append((char) c);
        }
        return line + "\n";
    }
}
