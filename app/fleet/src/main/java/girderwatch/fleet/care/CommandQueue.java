package girderwatch.fleet.care;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import girderwatch.common.Json;
import girderwatch.common.NameHints;
import girderwatch.common.Wording;
import girderwatch.config.remote.SettingPath;
import girderwatch.config.remote.SignedChange;
import girderwatch.fleet.FleetDatabase;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.mqtt.publish.RemoteCommandParser;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The commands that wait for their gateways, and the log of all that have been given. Nothing is kept until the caller
 * commits. What cannot be queued is an {@link IllegalArgumentException}.
 */
public record CommandQueue(FleetDatabase database) {
    /** An acknowledgement names the revision that was seen, so however long it waits it cannot answer anything newer. */
    private static final Duration WAIT = Duration.ofDays(7);

    /** A gateway of release 0.2.0 has no revisions, and would take a late acknowledgement for whatever it has then. */
    private static final Duration WAIT_WITHOUT_REVISION = Duration.ofHours(1);

    private static final Duration MAX_SHELVING = Duration.ofDays(30);
    private static final int MAX_WAITING_AT_SITE = 100;
    private static final int MAX_CHARACTERS = 500;
    private static final String NO_REASON = "no reason given";

    /** A command expires whether or not a collector is running to note it. */
    private static final String LISTED = """
            SELECT number, id, site, alarm, summary, by, why, given_at, expires, sent_at, answered_at,
                   online IS TRUE AS online, CASE WHEN late THEN 'expired' ELSE state END AS state,
                   coalesce(answer, CASE WHEN NOT late AND state <> 'expired' THEN NULL
                                         WHEN sent_at IS NULL THEN 'It expired before it could be sent.'
                                         ELSE 'It was sent, but no answer came. It may have been carried out.' END) AS answer
            FROM commands LEFT JOIN sites USING (site), LATERAL (SELECT state = 'waiting' AND expires <= now()) AS l (late)
            """;

    private record Open(
            String alarm, boolean acknowledged, @Nullable Long revision) {}

    /** Who gives a command, and why. */
    public record Author(String by, String why) {
        public Author {
            for (String text : List.of(by, why)) {
                if (by.isBlank()
                        || text.length() > MAX_CHARACTERS
                        || text.chars().anyMatch(Character::isISOControl)) {
                    throw new IllegalArgumentException("who and why are each one line of up to " + MAX_CHARACTERS
                            + " characters, and who cannot be blank");
                }
            }
        }
    }

    /** The sites that are not retired, in the order of their ids. */
    public List<String> sites() throws SQLException {
        return database.query("SELECT site FROM sites WHERE NOT retired ORDER BY site", row -> row.getString(1));
    }

    /** Queues an acknowledgement, a shelving or its end, and gives its number. */
    public long answer(String site, OperatorCommand command, Author author) throws SQLException {
        requireSite(site);
        String alarm = command.subject();
        if (!alarm.matches("[\\p{L}\\p{N}_.-]{1,128}")) {
            throw new IllegalArgumentException("that is not the id of an alarm");
        }
        ObjectNode message = Json.published()
                .createObjectNode()
                .put("id", newId())
                .put("alarm", alarm)
                .put("by", author.by)
                .put("why", author.why.isBlank() ? NO_REASON : author.why);
        Duration wait = WAIT;
        String summary;
        if (command instanceof OperatorCommand.Acknowledge seen) {
            Long revision = revisionToAnswer(site, seen);
            message.put("command", "ack");
            summary = "acknowledge " + alarm;
            if (revision == null) {
                wait = WAIT_WITHOUT_REVISION;
            } else {
                message.put("revision", revision);
                summary += ", revision " + revision;
            }
        } else if (command instanceof OperatorCommand.Shelve shelve) {
            if (!(shelve.seconds() > 0 && shelve.seconds() <= MAX_SHELVING.toSeconds())) {
                throw new IllegalArgumentException("an alarm can be shelved for more than 0 s and at most 30 days");
            }
            message.put("command", "shelve").put("duration_s", shelve.seconds());
            summary = "shelve " + alarm + " for " + UnitSystem.SI.format(shelve.seconds(), Dimension.TIME);
            // Whoever wanted quiet for an hour today does not want it for an hour next week.
            wait = Duration.ofSeconds((long) Math.min(Math.max(shelve.seconds(), 60), (double) WAIT.toSeconds()));
        } else {
            message.put("command", "unshelve");
            summary = "unshelve " + alarm;
        }
        List<String> waiting = database.query(
                "SELECT summary FROM commands WHERE site = ? AND alarm = ? AND state = 'waiting' AND expires > now() ORDER BY number DESC LIMIT 1",
                row -> row.getString(1),
                site,
                alarm);
        if (waiting.contains(summary)) {
            throw new IllegalArgumentException("the same command is waiting for " + site + " already");
        }
        return add(site, alarm, summary, author, Instant.now().plus(wait), message);
    }

    /** Signs and queues a change, and gives its number. */
    public long change(SignedChange change, PrivateKey key, Author author)
            throws SQLException, GeneralSecurityException {
        requireSite(change.site());
        List<String> parts = new ArrayList<>();
        change.reset().forEach(path -> parts.add("reset " + Wording.printable(path)));
        change.set()
                .forEach((path, value) -> parts.add("set " + path + "="
                        + Wording.printable(SettingPath.parse(path).shown(value))));
        String text = Json.write(change);
        ObjectNode message = Json.published()
                .createObjectNode()
                .put("id", change.id())
                .put("command", "set")
                .put("change", text)
                .put("signature", SignedChange.sign(text, key));
        String summary = (change.dryRun() ? "check: " : "") + String.join("; ", parts);
        return add(change.site(), null, summary, author, change.expires(), message);
    }

    /** Takes back a command that has not left yet. */
    public void cancel(long number, String by) throws SQLException {
        List<Long> cancelled = database.query("""
                UPDATE commands SET state = 'cancelled', answered_at = now(), answer = ?
                WHERE number = ? AND state = 'waiting' AND sent_at IS NULL RETURNING number""", row -> row.getLong(1), "Cancelled by " + by + ".", number);
        if (cancelled.isEmpty()) {
            throw new IllegalArgumentException("there is no command " + number + " that waits and has not been sent");
        }
    }

    public List<FleetCommandRecord> numbered(List<Long> numbers) throws SQLException {
        return database.records(
                FleetCommandRecord.class,
                LISTED + "WHERE number IN (SELECT jsonb_array_elements_text(?::jsonb)::bigint) ORDER BY number",
                Json.write(numbers));
    }

    /** All that wait, and then so many of the others, each from the newest. With a null site, those of the whole fleet. */
    public List<FleetCommandRecord> latest(@Nullable String site, int limit) throws SQLException {
        String ofSite = LISTED + (site == null ? "WHERE ? = ''" : "WHERE site = ?");
        String name = site == null ? "" : site;
        List<FleetCommandRecord> all = new ArrayList<>(database.records(
                FleetCommandRecord.class, ofSite + " AND state = 'waiting' AND NOT late ORDER BY number DESC", name));
        all.addAll(database.records(
                FleetCommandRecord.class,
                ofSite + " AND (state <> 'waiting' OR late) ORDER BY number DESC LIMIT ?",
                name,
                limit));
        return all;
    }

    public static String newId() {
        return "fleet-" + UUID.randomUUID();
    }

    public void requireSite(String site) throws SQLException {
        if (database.query("SELECT 1 FROM sites WHERE site = ? AND NOT retired", row -> true, Wording.printable(site))
                .isEmpty()) {
            throw new IllegalArgumentException(NameHints.noSuch("site", site, sites()));
        }
    }

    private @Nullable Long revisionToAnswer(String site, OperatorCommand.Acknowledge seen) throws SQLException {
        List<Open> open = database.records(
                Open.class, "SELECT alarm, acknowledged, revision FROM open_alarms WHERE site = ?", site);
        Open alarm = open.stream()
                .filter(each -> each.alarm.equals(seen.subject()))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(site + ": "
                        + NameHints.noSuch(
                                "open alarm",
                                seen.subject(),
                                open.stream().map(Open::alarm).toList())));
        if (alarm.acknowledged) {
            throw new IllegalArgumentException("alarm '" + alarm.alarm + "' is already acknowledged");
        }
        if (alarm.revision == null || seen.revision() == null) {
            return alarm.revision;
        }
        if (seen.revision() < alarm.revision) {
            throw new IllegalArgumentException("alarm '" + alarm.alarm + "' has changed since revision "
                    + seen.revision() + ", and is not acknowledged; read its new figures first");
        }
        return seen.revision();
    }

    private long add(
            String site, @Nullable String alarm, String summary, Author author, Instant expires, ObjectNode message)
            throws SQLException {
        // The time of expiry is added as it is sent.
        if (message.toString().getBytes(UTF_8).length + 64 > RemoteCommandParser.MAX_BYTES) {
            throw new IllegalArgumentException(
                    "it is larger than the " + RemoteCommandParser.MAX_BYTES + " bytes that a gateway takes");
        }
        if (database.one(
                "SELECT count(*) >= ? FROM commands WHERE site = ? AND state = 'waiting' AND expires > now()",
                row -> row.getBoolean(1),
                MAX_WAITING_AT_SITE,
                site)) {
            throw new IllegalArgumentException(MAX_WAITING_AT_SITE + " commands are waiting for " + site + " already");
        }
        long number = database.one(
                """
                INSERT INTO commands (id, site, alarm, summary, by, why, expires, message)
                VALUES (?, ?, nullif(?, ''), ?, ?, ?, ?::timestamptz, ?) RETURNING number""",
                row -> row.getLong(1),
                message.path("id").asText(),
                site,
                alarm == null ? "" : alarm,
                summary,
                author.by,
                author.why,
                expires.toString(),
                message.toString());
        database.update("""
                UPDATE commands SET state = 'refused', answered_at = now(),
                    answer = 'The gateway takes no commands; set ''commands: true'' under mqtt in its file.'
                FROM sites WHERE number = ? AND sites.site = commands.site AND health -> 'commands' = 'false'""", number);
        return number;
    }
}
