package girderwatch.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.Json;
import girderwatch.config.SiteConfig;
import girderwatch.service.Service;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;

/** The whole service in this process, with HTTP on a free loopback port. */
final class RunningSite implements AutoCloseable {
    static final String TOKEN = "0123456789abcdef-crew";

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final int port = Mosquitto.freePort();
    final Path config;
    private Service service;

    /** The keys are further ones of {@code http:}, and may name the file {@code token}. */
    RunningSite(Path folder, String yaml, String... keys) throws Exception {
        Files.writeString(folder.resolve("token"), TOKEN + "\n");
        config = Files.writeString(
                folder.resolve("site.yaml"), yaml + "http: {port: %s, %s}\n".formatted(port, String.join(", ", keys)));
    }

    RunningSite start() throws Exception {
        Service started = new Service(SiteConfig.load(config), commit -> {});
        service = started;
        FutureTask<Boolean> run = new FutureTask<>(() -> {
            started.run(false);
            return true;
        });
        new Thread(run, "monitor").start();
        Await.until("the port is open", () -> run.isDone() ? run.get() : listening());
        return this;
    }

    boolean listening() throws IOException {
        try (Socket socket = connect()) {
            return socket.isConnected();
        } catch (ConnectException e) {
            return false;
        }
    }

    Socket connect() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), port);
    }

    String url(String path) {
        return "http://127.0.0.1:" + port + path;
    }

    HttpResponse<String> get(String path, String... headers) throws Exception {
        return send(HttpRequest.newBuilder(URI.create(url(path))), headers);
    }

    HttpResponse<String> post(String path, String body, String... headers) throws Exception {
        return send(
                HttpRequest.newBuilder(URI.create(url(path))).POST(HttpRequest.BodyPublishers.ofString(body)), headers);
    }

    JsonNode json(String path) throws Exception {
        HttpResponse<String> response = get(path);
        assertThat(response.statusCode())
                .as("%s gave %s", path, response.body())
                .isEqualTo(200);
        return Json.published().readTree(response.body());
    }

    /** The whole answer to a request whose path and host no client library tidies. */
    String raw(String method, String path, String host) throws IOException {
        try (Socket socket = connect()) {
            String request = method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(ISO_8859_1));
            return new String(socket.getInputStream().readAllBytes(), ISO_8859_1);
        }
    }

    @Override
    public void close() {
        stop();
    }

    void stop() {
        try {
            assertThat(service.stop()).as("a clean stop").isTrue();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static HttpResponse<String> send(HttpRequest.Builder request, String... headers) throws Exception {
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
