package girderwatch.bridge.node;

/** A node's message is not taken. The message says why, in words that may go back to the node and into the log. */
public final class RefusedMessageException extends Exception {
    /** Why, as far as a transport needs to know. */
    public enum Reason {
        MALFORMED,
        TOO_LARGE,
        /** The same message may be sent again shortly. */
        BUSY
    }

    private final Reason reason;

    RefusedMessageException(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    static RefusedMessageException malformed(String message) {
        return new RefusedMessageException(Reason.MALFORMED, message);
    }

    /** A node's own text, made safe for a log line. */
    public static String quote(String text) {
        return "'" + text.substring(0, Math.min(40, text.length())).replaceAll("[^\\x20-\\x7E]", "?") + "'";
    }

    public Reason reason() {
        return reason;
    }
}
