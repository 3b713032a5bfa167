package girderwatch.mqtt.publish;

import girderwatch.common.Json;
import girderwatch.monitor.Gateway;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.mqtt.client.BrokerMessage;
import girderwatch.mqtt.client.Cooldown;
import girderwatch.mqtt.client.MqttSession;
import girderwatch.mqtt.client.Topics;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Takes commands from the broker to the monitor, and its replies back. The publisher's thread calls it.
 *
 * <p>MQTT 3.1.1 clears the retain flag for a client that is already subscribed, so a retained command looks like any
 * other when it first comes. Each is therefore held while the topic is subscribed to again, which makes the broker show
 * what it retains there.
 */
final class RemoteCommands {
    private static final int MAX_PER_MINUTE = 60;

    private final Topics topics;
    private final Gateway gateway;
    private final Runnable wake;
    private final Consumer<BrokerMessage> otherTopics;
    private final Queue<Answered> replies = new ConcurrentLinkedQueue<>();
    private final Allowance commands = new Allowance();
    private final Allowance refusals = new Allowance();
    private final List<Held> waiting = new ArrayList<>();
    private final List<Held> probed = new ArrayList<>();
    private MqttSession.@Nullable Answer subscribed;
    private MqttSession.@Nullable Answer barrier;
    private byte[] refusedAsRetained = {};
    private boolean listening;

    record Answered(@Nullable String id, boolean ok, String message) {}

    private record Held(BrokerMessage message, CommandRequest request) {}

    RemoteCommands(Topics topics, Gateway gateway, Runnable wake, Consumer<BrokerMessage> otherTopics) {
        this.otherTopics = otherTopics;
        this.topics = topics;
        this.gateway = gateway;
        this.wake = wake;
    }

    /**
     * Starts on a new session. Commands that the last one left held are checked on this one. Without this call none is taken,
     * even from a broker that subscribes its clients unasked.
     */
    void listen(MqttSession session) throws IOException {
        listening = true;
        probe(session);
    }

    void serve(MqttSession session) throws IOException {
        // Bounded, so that a flood of commands cannot keep events waiting.
        for (int i = 0; i < MAX_PER_MINUTE; i++) {
            BrokerMessage message = session.poll();
            if (message == null) {
                break;
            }
            take(session, message);
        }
        advanceProbe(session);
        reply(session);
    }

    void take(MqttSession session, BrokerMessage message) throws IOException {
        if (listening && message.topic().equals(topics.of("commands")) && message.payload().length > 0) {
            hold(message);
        } else {
            otherTopics.accept(message);
        }
        session.acknowledge(message);
    }

    void reply(MqttSession session) throws IOException {
        for (Answered reply = replies.peek(); reply != null; reply = replies.peek()) {
            session.publish(BrokerMessage.of(topics.of("replies"), Json.write(reply), false));
            replies.remove();
        }
    }

    private void hold(BrokerMessage message) {
        byte[] payload = message.payload();
        if (message.retained()) {
            Predicate<Held> same = command -> Arrays.equals(command.message().payload(), payload);
            boolean wasProbed = probed.removeIf(same);
            boolean wasWaiting = waiting.removeIf(same);
            if (wasProbed || wasWaiting || !Arrays.equals(payload, refusedAsRetained)) {
                refuse(payload, "a retained command is never run; publish it without the retain flag");
            }
            refusedAsRetained = payload;
            return;
        }
        try {
            CommandRequest request = RemoteCommandParser.read(payload);
            if (commands.take()) {
                waiting.add(new Held(message, request));
            } else {
                refuse(payload, "more than " + MAX_PER_MINUTE + " commands in a minute; send it again later");
            }
        } catch (IllegalArgumentException e) {
            refuse(payload, String.valueOf(e.getMessage()));
        }
    }

    private void advanceProbe(MqttSession session) throws IOException {
        if (subscribed != null && subscribed.arrived()) {
            // A retained message may follow the subscription's answer, but comes before the answer to the next request.
            subscribed = null;
            barrier = session.roundTrip();
        }
        if (barrier != null && barrier.caughtUp()) {
            barrier = null;
            probed.forEach(command -> submit(command.request()));
            probed.clear();
        }
        if (subscribed == null && barrier == null && !waiting.isEmpty()) {
            probe(session);
        }
    }

    private void probe(MqttSession session) throws IOException {
        probed.addAll(waiting);
        waiting.clear();
        barrier = null;
        subscribed = session.subscribe(topics.of("commands"), 1);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The last stage only queues the reply.
    private void submit(CommandRequest request) {
        gateway.submit(request)
                .exceptionally(failure -> new CommandReply(false, "the gateway could not run the command"))
                .thenAccept(reply -> {
                    replies.add(new Answered(request.id(), reply.ok(), reply.message()));
                    wake.run();
                });
    }

    private void refuse(byte[] payload, String reason) {
        if (refusals.take()) {
            String id = RemoteCommandParser.id(payload);
            gateway.refused(
                    (id == null ? "A command (mqtt)" : "A command (mqtt, id " + id + ")") + " was refused: " + reason);
            replies.add(new Answered(id, false, reason));
        }
    }

    private static final class Allowance {
        private final Cooldown minute = new Cooldown(Duration.ofMinutes(1));
        private int left;

        boolean take() {
            if (minute.over()) {
                minute.restart();
                left = MAX_PER_MINUTE;
            }
            if (left == 0) {
                return false;
            }
            left--;
            return true;
        }
    }
}
