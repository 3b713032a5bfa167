package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A database of the first schema, as release 0.2.0's collector left it. */
class FleetMigrationTest extends OnPostgres {
    private static final String CRACKED = Messages.miner(0.1, "finite", 80.0)
            + ", \"inspections\": [{\"finding\": \"crack\", \"time\": \"2020-01-01T00:00:00Z\"}]";

    @BeforeEach
    void createTheFirstSchema() throws SQLException {
        postgres.newDatabase();
        postgres.execute(
                "CREATE SCHEMA girderwatch; " + FleetDatabase.script("schema-1") + "; UPDATE fleet SET version = 1");
    }

    @Test
    void itsEventsViewsAndReadersGoOnIntoLaterMonths() throws Exception {
        postgres.execute("""
        INSERT INTO events SELECT 'a', 'e', seq, 'alarms/x', now(), now() - seq * interval '9 days', '{}'
        FROM generate_series(1, 100) AS seq;
        INSERT INTO streams VALUES ('a', 'e', '{[1,101)}');
        CREATE VIEW own AS SELECT seq FROM events;
        CREATE ROLE analyst; GRANT SELECT ON events TO analyst""");

        FleetDatabase.forWriting(postgres.address()).close();
        postgres.execute("""
        SELECT open_event_month(now() + interval '3 months');
        INSERT INTO events VALUES ('a', 'e', 101, 'alarms/x', now(), now() + interval '3 months', '{}')""");

        assertThat(postgres.rows("SELECT count(*) FROM events GROUP BY tableoid ORDER BY 1"))
                .containsExactly("1", "100");
        assertThat(List.of(postgres.count("own"), postgres.count("alarm_history")))
                .containsOnly(101L);
        assertThat(postgres.rows("SELECT has_table_privilege('analyst', 'events', 'SELECT')"))
                .containsExactly("t");
    }

    @Test
    void aMonthThatIsDroppedLeavesNoGapAndItsEventsAreNotCountedAgain() throws Exception {
        try (FleetDatabase database = FleetDatabase.forWriting(postgres.address())) {
            MessageIntake intake = new MessageIntake(database, new LongAdder(), true);
            intake.store(List.of(Messages.train("a", "e", 1), Messages.train("a", "e", 2)));
            // As if all that had been two years ago.
            postgres.execute("""
        DO $$ DECLARE month text := (SELECT name FROM event_months); BEGIN
            EXECUTE format('ALTER TABLE events DETACH PARTITION %I; ALTER TABLE %1$I RENAME TO old', month);
            ALTER INDEX events_pkey RENAME TO old_pkey;
            UPDATE old SET received_at = now() - interval '25 months';
            UPDATE event_months SET name = 'old', ends = now() - interval '24 months';
            EXECUTE format('ALTER TABLE events ATTACH PARTITION old FOR VALUES FROM (MINVALUE) TO (%L)',
                           (SELECT ends FROM event_months));
        END $$""");
            intake.store(List.of(Messages.train("a", "e", 2), Messages.train("a", "e", 3)));

            new EventRetention(database, Duration.ofDays(3 * 365)).look();
            assertThat(postgres.rows("SELECT seq FROM events ORDER BY seq")).containsExactly("1", "2", "3");
            new EventRetention(database, Duration.ofDays(365)).look();
            intake.store(List.of(Messages.train("a", "e", 1)));
        }

        assertThat(postgres.rows("SELECT seq FROM events")).containsExactly("3");
        assertThat(postgres.rows("SELECT trains FROM tonnage")).containsExactly("3");
        assertThat(postgres.count("gaps") + postgres.count("rejected")).isZero();
    }

    @Test
    void itsDetailsGainVerdictsAndReadingItChangesNothing() throws Exception {
        postgres.execute("CREATE VIEW own AS SELECT site, remaining_years FROM worst_details");
        insert("sound", Messages.miner(0.2, "finite", 40.0) + ", \"verdict\": 7");
        insert("cracked", CRACKED);
        insert("spent", Messages.miner(1.0003, "finite", 0.0) + Messages.crack("unlimited", null));

        assertThat(FleetOverview.read(postgres.address(), 9, 1).worstDetails())
                .extracting(FleetOverview.Detail::detail)
                .containsExactly("spent", "cracked", "sound");
        assertThat(postgres.rows("SELECT version FROM fleet")).containsExactly("1");

        FleetDatabase.forWriting(postgres.address()).close();
        assertThat(postgres.rows("SELECT detail, level, outlook, remaining_years, at_most FROM worst_details"))
                .containsExactly(
                        "spent critical finite 0 f", "cracked critical unknown null f", "sound ok finite 40 f");
        assertThat(postgres.count("own")).isEqualTo(3);
    }

    private static void insert(String detail, String keys) throws SQLException {
        postgres.execute("INSERT INTO details (site, detail, time, payload) VALUES ('a', '%s', now(), '{%s}')"
                .formatted(detail, keys));
    }
}
