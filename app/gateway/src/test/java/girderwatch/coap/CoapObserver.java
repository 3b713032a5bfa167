package girderwatch.coap;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.bridge.emulator.Programs;
import girderwatch.common.Json;
import girderwatch.testing.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** libcoap's client, observing one resource in JSON until it is closed. */
final class CoapObserver implements AutoCloseable {
    private final Path bodies;
    private final Process process;

    CoapObserver(Path folder, String url, String... options) throws Exception {
        bodies = Files.createTempFile(folder, "observed", ".json");
        List<Object> arguments = new ArrayList<>(List.of("-s", 300, "-B", 300, "-o", bodies));
        arguments.addAll(List.of(options));
        arguments.add(url);
        process = Programs.command("coap-client-openssl", arguments.toArray())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    /** Every body so far, once the latest passes the test. */
    List<JsonNode> await(Predicate<JsonNode> latest) throws Exception {
        Await.until("the notification comes", () -> {
            List<JsonNode> seen = seen();
            return !seen.isEmpty() && latest.test(seen.get(seen.size() - 1));
        });
        return seen();
    }

    List<JsonNode> seen() {
        List<JsonNode> seen = new ArrayList<>();
        try (var values = Json.published().readerFor(JsonNode.class).<JsonNode>readValues(bodies.toFile())) {
            while (values.hasNextValue()) {
                seen.add(values.nextValue());
            }
        } catch (IOException stillBeingWritten) {
            return seen;
        }
        return seen;
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
