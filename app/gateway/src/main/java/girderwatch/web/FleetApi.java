package girderwatch.web;

import girderwatch.monitor.command.CommandRequest;
import java.util.List;

/** What the fleet's page asks for, once the dashboard's guards have let a request through. Any thread may call it. */
public interface FleetApi {
    /**
     * The value to send as JSON, or a thrown {@link HttpRefusal}.
     *
     * @param path the levels after {@code /api/}
     * @param mayAnswer whether the caller could answer alarms: there is a token for that, and they have not shown the other
     */
    Object read(List<String> path, boolean mayAnswer);

    /** Takes a command for an alarm of this site, and gives the value to send as JSON. */
    Object answer(String site, CommandRequest request);
}
