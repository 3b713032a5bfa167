package girderwatch.fleet.care;

import girderwatch.common.DaemonThreads;
import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.fleet.FleetDatabase;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a job on whichever collector holds its lock in PostgreSQL. The lock ends with the connection, so another collector
 * takes over from one that dies. The job has a thread of its own, and is started again after any failure.
 */
final class SoleDuty implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SoleDuty.class);

    /** Advisory locks of this class are apart from those of the sessions and the migration. */
    private static final int LOCKS = 0x63617265;

    private static final Duration RETRY = Duration.ofSeconds(1);

    private final Thread thread;
    private volatile boolean closed;

    /** The jobs. A constant's position is its lock's number, so a new one goes at the end. */
    enum Kind {
        COMMANDS,
        NOTIFICATIONS
    }

    interface Job {
        /** Works until it throws. The connection holds the lock. */
        void run(FleetDatabase database) throws SQLException, IOException, InterruptedException;

        /** Called after each failed attempt to reach the database, and with true once it is reached. */
        default void databaseReached(boolean reached) {}
    }

    SoleDuty(Kind kind, FleetDatabase.Address address, Job job) {
        thread = DaemonThreads.named("fleet-" + Wording.word(kind)).newThread(() -> keepTrying(kind, address, job));
    }

    void start() {
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(RETRY.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @SuppressWarnings("EnumOrdinal") // The order is fixed for this purpose.
    private void keepTrying(Kind kind, FleetDatabase.Address address, Job job) {
        String logged = "";
        try {
            while (!closed) {
                try (FleetDatabase database = FleetDatabase.forWriting(address)) {
                    job.databaseReached(true);
                    while (!database.one(
                            "SELECT pg_try_advisory_lock(?, ?)", row -> row.getBoolean(1), LOCKS, kind.ordinal())) {
                        database.commit();
                        Thread.sleep(RETRY.toMillis());
                    }
                    database.commit();
                    job.run(database);
                } catch (SQLException | IOException | RuntimeException e) {
                    if (e instanceof SQLException || e instanceof InputException) {
                        job.databaseReached(false);
                    }
                    String problem = String.valueOf(e.getMessage());
                    if (!closed && !problem.equals(logged)) {
                        LOG.warn("{}: {}; trying again", thread.getName(), problem);
                    }
                    logged = problem;
                }
                Thread.sleep(RETRY.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
