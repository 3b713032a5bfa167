package girderwatch.mqtt.client;

import java.io.EOFException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.Objects;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/** Says why a connection failed, in words that a technician can act on. */
final class ConnectionFailures {
    private ConnectionFailures() {}

    static String explain(Throwable failure) {
        Throwable root = failure;
        boolean tls = false;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String known = known(cause);
            if (known != null) {
                return known;
            }
            tls |= cause instanceof SSLException;
            root = cause;
        }
        return (tls ? "TLS failed: " : "") + Objects.requireNonNullElse(root.getMessage(), root.toString());
    }

    /** Whether the broker was reached, and then refused the client or hung up on it. */
    static boolean turnedAway(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof MqttException refusal) {
                return refusal.getReasonCode() != MqttException.REASON_CODE_CLIENT_TIMEOUT;
            }
        }
        return false;
    }

    private static @Nullable String known(Throwable cause) {
        if (cause instanceof UnknownHostException) {
            return "the host name is not known; check it, and the network";
        } else if (cause instanceof ConnectException
                && String.valueOf(cause.getMessage()).contains("refused")) {
            return "nothing listens on that port";
        } else if (cause instanceof SocketTimeoutException) {
            return "no answer in time";
        } else if (cause instanceof EOFException) {
            return "the broker closed the connection";
        } else if (cause instanceof CertificateNotYetValidException) {
            return "the broker's certificate is not yet valid; is this machine's clock set?";
        } else if (cause instanceof CertificateExpiredException) {
            return "the broker's certificate has expired, by this machine's clock";
        } else if (cause instanceof CertPathBuilderException
                || String.valueOf(cause.getMessage()).endsWith("to requested target")) {
            return "the broker's certificate is not from a trusted authority; give that authority as tls.ca";
        }
        return cause instanceof MqttException refusal ? refusal(refusal.getReasonCode()) : null;
    }

    private static @Nullable String refusal(int reason) {
        return switch (reason) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "the broker refuses the user name, password or certificate";
            case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "the broker refuses the client id";
            case MqttException.REASON_CODE_CLIENT_TIMEOUT, MqttException.REASON_CODE_WRITE_TIMEOUT ->
                "no answer in time";
            default -> null;
        };
    }
}
