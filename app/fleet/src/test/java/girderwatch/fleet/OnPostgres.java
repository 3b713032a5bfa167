package girderwatch.fleet;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Gives a test class a PostgreSQL server of its own, and each test a folder. */
abstract class OnPostgres {
    static Postgres postgres;

    @TempDir
    Path folder;

    @BeforeAll
    static void startServer() throws Exception {
        postgres = new Postgres();
    }

    @AfterAll
    static void stopServer() throws Exception {
        if (postgres != null) {
            postgres.close();
            postgres = null;
        }
    }
}
