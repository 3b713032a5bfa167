package girderwatch.notify.transport;

import java.io.IOException;

/** A way to reach people. Neither its recipients nor the message of its exception ever holds a secret. */
public interface MessageTransport {
    /** Whom it reaches, in words for the log, such as {@code chief@example.org}. */
    String recipients();

    /** Does ahead of time whatever would make the first message slow. It sends nothing. */
    default void prepare() {}

    /**
     * Makes one attempt, which ends within a bounded time.
     *
     * @throws PartlyDelivered if some recipients have the message and others were refused
     * @throws IOException if nobody is known to have it
     */
    void send(Notification notification) throws IOException, InterruptedException;

    /** Some recipients were refused. Sending the message again would only repeat it to the others. */
    final class PartlyDelivered extends IOException {
        private static final long serialVersionUID = 1;

        private final String reached;

        PartlyDelivered(String reached, String problem) {
            super(problem);
            this.reached = reached;
        }

        public String reached() {
            return reached;
        }
    }
}
