package girderwatch.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;

/** A database of the first schema, as release 0.2.0's collector left it. */
class FleetMigrationTest extends OnPostgres {
    private static final String CRACKED = Messages.miner(0.1, "finite", 80.0)
            + ", \"inspections\": [{\"finding\": \"crack\", \"time\": \"2020-01-01T00:00:00Z\"}]";

    @Test
    void itsDetailsGainVerdictsAndReadingItChangesNothing() throws Exception {
        postgres.execute(
                "CREATE SCHEMA girderwatch; " + FleetDatabase.script("schema-1") + "; UPDATE fleet SET version = 1");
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
