package girderwatch.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Three nodes of Debian's RabbitMQ with its MQTT plug-in, on loopback, with their own files, ports and port mapper. */
final class RabbitCluster implements AutoCloseable {
    private static final int NODES = 3;
    private static final Path PROGRAMS = Path.of("/usr/lib/rabbitmq/bin");

    private final Scratch scratch;
    private final int mapperPort = LocalBroker.freePort();
    private final List<Integer> ports = new ArrayList<>();
    private final List<Product> nodes = new ArrayList<>();
    private final Product mapper;

    RabbitCluster(Scratch scratch) throws IOException {
        if (!Files.isDirectory(PROGRAMS)) {
            throw new IllegalStateException("this benchmark needs RabbitMQ: sudo apt install rabbitmq-server");
        }
        this.scratch = scratch;
        mapper = new Product(scratch, List.of("epmd", "-address", "127.0.0.1", "-port", String.valueOf(mapperPort)));
    }

    /** The first node starts alone, so that the others find a cluster to join. */
    void start() throws IOException, InterruptedException {
        scratch.write("plugins", "[rabbitmq_mqtt].\n");
        scratch.write("rabbitmq-env.conf", "");
        for (int node = 0; node < NODES; node++) {
            ports.add(LocalBroker.freePort());
            nodes.add(new Product(scratch, server(node)));
            nodes.get(node).awaitLog("Server startup complete");
        }
        // A collector's session is a queue on one node. Mirrored, it outlives that node.
        Product.run(
                scratch,
                command(
                        Stream.of(),
                        "rabbitmqctl",
                        "-n",
                        name(0),
                        "set_policy",
                        "sessions",
                        "^mqtt-subscription-girderwatch",
                        "{\"ha-mode\": \"all\", \"ha-sync-mode\": \"automatic\"}"));
    }

    /** The nodes' MQTT ports. */
    List<Integer> ports() {
        return List.copyOf(ports);
    }

    void kill(int node) {
        nodes.get(node).kill();
    }

    @Override
    public void close() {
        nodes.forEach(Product::kill);
        mapper.kill();
    }

    private List<String> server(int node) throws IOException {
        String peers = IntStream.range(0, NODES)
                .mapToObj(peer -> "cluster_formation.classic_config.nodes." + (peer + 1) + " = " + name(peer) + "\n")
                .collect(Collectors.joining());
        String configuration = scratch.write("node" + node + ".conf", """
                listeners.tcp = none
                mqtt.listeners.tcp.1 = 127.0.0.1:%s
                mqtt.tcp_listen_options.backlog = 4096
                mqtt.tcp_listen_options.nodelay = true
                mqtt.prefetch = 500
                log.connection.level = error
                cluster_formation.peer_discovery_backend = classic_config
                """.formatted(ports.get(node)) + peers);
        return command(
                Stream.of(
                        "RABBITMQ_NODENAME=" + name(node),
                        "RABBITMQ_DIST_PORT=" + LocalBroker.freePort(),
                        "RABBITMQ_CONFIG_FILE=" + configuration,
                        "RABBITMQ_MNESIA_BASE=" + scratch.folder().resolve("node" + node),
                        "RABBITMQ_LOG_BASE=" + scratch.folder(),
                        "RABBITMQ_LOGS=-"),
                "rabbitmq-server");
    }

    private List<String> command(Stream<String> variables, String program, String... args) {
        Stream<String> common = Stream.of(
                "env",
                "HOME=" + scratch.folder(),
                "ERL_EPMD_PORT=" + mapperPort,
                "ERL_FLAGS=-start_epmd false -kernel inet_dist_use_interface {127,0,0,1} +sbwt none +sbwtdcpu none +sbwtdio none",
                "RABBITMQ_CONF_ENV_FILE=" + scratch.folder().resolve("rabbitmq-env.conf"),
                "RABBITMQ_ENABLED_PLUGINS_FILE=" + scratch.folder().resolve("plugins"));
        return Stream.of(common, variables, Stream.of(PROGRAMS.resolve(program).toString()), Stream.of(args))
                .flatMap(words -> words)
                .toList();
    }

    private static String name(int node) {
        return "node" + node + "@localhost";
    }
}
