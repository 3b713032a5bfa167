package girderwatch.fleet;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.mqtt.client.BrokerMessage;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one message says, as the row that its statement takes. Every value that a view computes with has been checked. */
sealed interface SiteMessage {
    /** A passage or an alarm's change. Its time is null if the gateway's clock was not set. */
    record Event(
            String site,
            String epoch,
            long seq,
            String topic,
            @Nullable Instant time,
            @Nullable Double tonnes,
            JsonNode payload)
            implements SiteMessage {}

    /** Passages that a gateway's full outbox forced out. */
    record Dropped(String site, String epoch, long firstSeq, long lastSeq) implements SiteMessage {}

    record Presence(String site, boolean online) implements SiteMessage {}

    record Health(
            String site,
            boolean retained,
            double heartbeatS,
            Instant time,
            double samples,
            @Nullable List<String> detailIds,
            List<OpenAlarm> alarms,
            JsonNode payload)
            implements SiteMessage {}

    record OpenAlarm(
            String id,
            String severity,
            boolean acknowledged,
            @Nullable Instant shelvedUntil,
            @Nullable Instant since,
            @Nullable Double value,
            String message,
            boolean active,
            int count,
            @Nullable String action,
            @Nullable Long revision) {}

    record Detail(
            String site,
            String detail,
            Instant time,
            @Nullable Double cycles,
            @Nullable Double damage,
            @Nullable String minerOutlook,
            @Nullable Double minerRemainingYears,
            @Nullable Double crackDepthMm,
            @Nullable Double crackLengthMm,
            @Nullable String crackOutlook,
            @Nullable Double crackRemainingYears,
            @JsonUnwrapped RankedVerdict ranked,
            JsonNode payload)
            implements SiteMessage {}

    /** A correction of the site's history, which is sent again when it is undone. */
    record Correction(String site, long number, Instant entered, boolean undone, JsonNode payload)
            implements SiteMessage {}

    /** A message to set aside, with its payload in Base64. */
    record Rejected(String topic, String reason, String payload) implements SiteMessage {
        private static final int MOST_BYTES = 16_384;
        private static final int MOST_CHARACTERS = 300;

        static Rejected of(BrokerMessage message, String reason) {
            byte[] kept = Arrays.copyOf(message.payload(), Math.min(message.payload().length, MOST_BYTES));
            return new Rejected(
                    plain(message.topic()), plain(reason), Base64.getEncoder().encodeToString(kept));
        }

        /** Text that PostgreSQL takes whatever the message held. */
        private static String plain(String text) {
            return text.substring(0, Math.min(text.length(), MOST_CHARACTERS)).replaceAll("[\\p{Cc}\\p{Cs}]", "?");
        }
    }

    /** An empty message, which only removes a retained one from the broker. */
    record Nothing() implements SiteMessage {}
}
