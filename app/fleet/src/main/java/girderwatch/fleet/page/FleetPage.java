package girderwatch.fleet.page;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.common.InputException;
import girderwatch.fleet.FleetDatabase;
import girderwatch.fleet.care.CommandQueue;
import girderwatch.fleet.care.FleetCommandRecord;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.units.UnitSystem;
import girderwatch.web.FleetApi;
import girderwatch.web.HttpRefusal;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the page's requests from the database, one at a time and over one connection. */
public final class FleetPage implements FleetApi, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(FleetPage.class);

    private final FleetDatabase.Address address;
    private final Display display;
    private final BooleanSupplier collecting;
    private @Nullable FleetDatabase connection;

    /** How the page shows quantities and times until its reader chooses otherwise. */
    public record Display(UnitSystem units, String timeZone) {}

    /**
     * What stands around every view.
     *
     * @param time by the database's clock, which also says when sites were heard
     * @param troubles the fleet's own faults, such as a route that fails
     */
    private record Frame(Instant time, Display display, boolean mayAnswer, boolean collecting, JsonNode troubles) {}

    private record Stored(Instant time, JsonNode troubles) {}

    private record Fleet(@JsonUnwrapped Frame frame, List<Bridge> bridges) {}

    private record Opened(
            @JsonUnwrapped Frame frame, @JsonUnwrapped BridgeView view) {}

    private record Queued(String message, FleetCommandRecord command) {}

    private interface Work {
        Object on(FleetDatabase database) throws SQLException;
    }

    public FleetPage(FleetDatabase.Address address, Display display, BooleanSupplier collecting) {
        this.address = address;
        this.display = display;
        this.collecting = collecting;
    }

    @Override
    public Object read(List<String> path, boolean mayAnswer) {
        if (path.equals(List.of("fleet"))) {
            return transact(database -> new Fleet(frame(database, mayAnswer), Bridge.all(database)));
        }
        boolean history = path.size() == 4 && path.get(2).equals("damage");
        if (!path.get(0).equals("bridges")
                || !(path.size() == 2 || history)
                || String.join("", path).contains("\0")) {
            throw new HttpRefusal(404, "there is no such path");
        }
        return transact(database -> {
            Bridge bridge =
                    Bridge.of(database, path.get(1)).orElseThrow(() -> new HttpRefusal(404, "there is no such bridge"));
            return history
                    ? BridgeView.history(database, bridge.site(), path.get(3))
                    : new Opened(frame(database, mayAnswer), BridgeView.read(database, bridge));
        });
    }

    @Override
    public Object answer(String site, CommandRequest request) {
        return transact(database -> {
            CommandQueue queue = new CommandQueue(database);
            try {
                long number =
                        queue.answer(site, request.command(), new CommandQueue.Author(request.by(), request.why()));
                FleetCommandRecord command = queue.numbered(List.of(number)).get(0);
                if (command.state() == FleetCommandRecord.State.REFUSED) {
                    throw new IllegalArgumentException(command.outcome());
                }
                return new Queued("The command is waiting for " + site + ".", command);
            } catch (IllegalArgumentException e) {
                throw new HttpRefusal(409, String.valueOf(e.getMessage()));
            }
        });
    }

    @Override
    public synchronized void close() {
        try {
            if (connection != null) {
                connection.close();
            }
        } catch (SQLException e) {
            LOG.debug("The connection was broken already", e);
        }
        connection = null;
    }

    private Frame frame(FleetDatabase database, boolean mayAnswer) throws SQLException {
        Stored stored = database.records(Stored.class, "SELECT now() AS time, troubles FROM notifier")
                .get(0);
        return new Frame(stored.time, display, mayAnswer, collecting.getAsBoolean(), stored.troubles);
    }

    private synchronized Object transact(Work work) {
        try {
            if (connection == null) {
                connection = FleetDatabase.forWriting(address);
            }
            try {
                Object result = work.on(connection);
                connection.commit();
                return result;
            } catch (RuntimeException e) {
                connection.rollback();
                throw e;
            }
        } catch (SQLException | InputException e) {
            // A database that is away is in the collector's log already.
            if (connection != null) {
                LOG.warn("The page could not read the database: {}", e.getMessage());
            }
            close();
            throw new HttpRefusal(503, "the fleet's database cannot be read just now");
        }
    }
}
