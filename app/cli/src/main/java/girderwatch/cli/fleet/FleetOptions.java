package girderwatch.cli.fleet;

import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.fleet.FleetConfig;
import girderwatch.fleet.FleetDatabase;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import picocli.CommandLine.Parameters;

/** The fleet's file as a command's first argument, and the way to its database. */
final class FleetOptions {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The fleet's configuration.")
    private Path file;

    interface Work {
        void on(FleetConfig config, FleetDatabase database)
                throws SQLException, GeneralSecurityException, InterruptedException;
    }

    FleetConfig load(OutputOptions output) {
        return FleetConfig.load(file, output::warn);
    }

    /** Does the work, and reports its {@link IllegalArgumentException} as a fault of the call. */
    int use(OutputOptions output, boolean writing, Work work)
            throws SQLException, GeneralSecurityException, InterruptedException {
        FleetConfig config = load(output);
        try (FleetDatabase database =
                writing ? FleetDatabase.forWriting(config.database()) : FleetDatabase.forReading(config.database())) {
            work.on(config, database);
            return 0;
        } catch (IllegalArgumentException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        } catch (SQLException e) {
            throw new SQLException("PostgreSQL at " + config.database().url() + ": " + e.getMessage(), e);
        }
    }
}
