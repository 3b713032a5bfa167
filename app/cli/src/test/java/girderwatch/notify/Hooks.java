package girderwatch.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import girderwatch.common.Json;
import girderwatch.testing.Await;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;

/** Webhooks on loopback, one for each path, which answer as a test tells them to. */
public final class Hooks implements AutoCloseable {
    static final int HANG = 0;

    /** The status to answer with, by path; 204 for any other. */
    public final Map<String, Integer> answers = new ConcurrentHashMap<>();

    private final List<Post> posts = new CopyOnWriteArrayList<>();
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public record Post(String path, Headers headers, String body, int answer) {
        public JsonNode json() throws IOException {
            return Json.published().readTree(body);
        }
    }

    public Hooks() throws IOException {
        server.createContext("/", exchange -> {
            String path = exchange.getRequestURI().getPath();
            int answer = answers.getOrDefault(path, 204);
            posts.add(new Post(
                    path,
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8),
                    answer));
            if (answer != HANG) {
                exchange.getResponseHeaders().set("Location", url("/elsewhere"));
                exchange.sendResponseHeaders(answer, -1);
                exchange.close();
            }
        });
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    public List<Post> at(String path) {
        return posts.stream().filter(post -> post.path().equals(path)).toList();
    }

    /** The first post to a path that had this text and got this answer, once it has come. */
    public Post await(String path, int answer, String text) throws Exception {
        Supplier<Optional<Post>> found = () -> at(path).stream()
                .filter(post -> post.answer() == answer && post.body().contains(text))
                .findFirst();
        Await.until(path + " has '" + text + "'", () -> found.get().isPresent());
        return found.get().orElseThrow();
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
