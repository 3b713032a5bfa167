package girderwatch.mqtt.client;

import girderwatch.common.DaemonThreads;
import girderwatch.tls.PemFiles;
import girderwatch.tls.TlsFiles;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Tries a broker once, and looks at the dates of the certificates on the way to it. */
public final class BrokerCheck {

    private static final Duration NEAR = Duration.ofDays(30);

    private BrokerCheck() {}

    public static List<String> of(Broker broker, Instant now, Duration timeout) {
        return of(broker, null, now, timeout);
    }

    /**
     * It connects under a client id of its own, so that it knocks no gateway off the broker.
     *
     * @param idleClientId the id to try if that fails, as where a policy admits only one; null while that id is in use
     */
    public static List<String> of(Broker broker, @Nullable String idleClientId, Instant now, Duration timeout) {
        List<String> found = new ArrayList<>();
        TlsFiles tls = broker.tls();
        if (tls != null && tls.certificate() != null) {
            dates(PemFiles.certificates(tls.certificate()), "in " + tls.certificate(), now, found);
        }
        if (tls != null && tls.ca() != null) {
            // A bundle may carry old authorities beside the one in use.
            List<X509Certificate> authorities = PemFiles.certificates(tls.ca());
            List<String> lapsing = new ArrayList<>();
            dates(authorities, "in " + tls.ca(), now, lapsing);
            if (lapsing.size() == authorities.size()) {
                found.addAll(lapsing);
            }
        }
        try {
            dates(probeEither(broker, idleClientId, timeout), "of the broker", now, found);
        } catch (IOException e) {
            found.add("cannot connect to the MQTT broker at " + broker.url() + ": " + ConnectionFailures.explain(e)
                    + (idleClientId == null && ConnectionFailures.turnedAway(e)
                            ? "; a broker that admits only the gateway's own client id can be tried only while the service is stopped"
                            : ""));
        }
        return found;
    }

    private static List<X509Certificate> probeEither(Broker broker, @Nullable String idleClientId, Duration timeout)
            throws IOException {
        try {
            return probe(
                    broker, "girderwatch-check-" + UUID.randomUUID().toString().substring(0, 5), timeout);
        } catch (IOException e) {
            if (idleClientId == null || !ConnectionFailures.turnedAway(e)) {
                throw e;
            }
            return probe(broker, idleClientId, timeout);
        }
    }

    /** On a thread of its own, since looking up a name has no timeout. */
    private static List<X509Certificate> probe(Broker broker, String id, Duration timeout) throws IOException {
        FutureTask<List<X509Certificate>> task = new FutureTask<>(() -> {
            try (MqttSession session = MqttSession.open(broker, new MqttSession.Options(id, false, null, 0), timeout)) {
                List<X509Certificate> shown = session.brokerCertificates();
                session.disconnect();
                return shown;
            }
        });
        DaemonThreads.start("mqtt-check", task);
        try {
            return task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        } catch (TimeoutException e) {
            throw new IOException("no answer in time");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        }
    }

    private static void dates(List<X509Certificate> certificates, String place, Instant now, List<String> found) {
        for (X509Certificate certificate : certificates) {
            String name = "the certificate '" + certificate.getSubjectX500Principal() + "' " + place;
            Instant start = certificate.getNotBefore().toInstant();
            Instant end = certificate.getNotAfter().toInstant();
            if (now.isAfter(end)) {
                found.add(name + " expired on " + day(end));
            } else if (now.plus(NEAR).isAfter(end)) {
                found.add(name + " expires on " + day(end) + "; renew it");
            } else if (now.isBefore(start)) {
                found.add(name + " is not valid until " + day(start) + "; is this machine's clock set?");
            }
        }
    }

    private static LocalDate day(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
