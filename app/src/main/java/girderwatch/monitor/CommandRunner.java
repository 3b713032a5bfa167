package girderwatch.monitor;

import girderwatch.alarm.Alarms;
import girderwatch.alarm.BuiltIn;
import girderwatch.common.Nearest;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.signal.Conditioner;
import java.util.Collection;
import java.util.List;

/** Carries out the requests that the {@link RequestDesk} has admitted. Only the monitor's thread may call it. */
record CommandRunner(Site site, Collection<Lane> lanes, Alarms alarms, WallClock clock, Forecasts forecasts) {
    /**
     * Says what was done.
     *
     * @throws IllegalArgumentException if it cannot be done; nothing has changed then
     */
    String carryOut(Request request) {
        Command command = request.command();
        String id = command.subject();
        Stamp now = clock.now();
        if (command instanceof Command.Acknowledge) {
            return acknowledge(id, request, now);
        } else if (command instanceof Command.Shelve shelve) {
            alarms.shelve(id, shelve.seconds(), request.by(), request.why(), now);
            return "Alarm " + id + " is shelved until "
                    + Wording.time(now.plusSeconds(shelve.seconds()).time()) + ".";
        } else if (command instanceof Command.Unshelve) {
            alarms.unshelve(id, request.by(), request.why(), now);
            return "Alarm " + id + " is no longer shelved.";
        } else if (command instanceof Command.Zero) {
            return conditionerOf(id).zero(id, now);
        } else if (command instanceof Command.Shunt shunt) {
            return conditionerOf(id).shunt(id, shunt.ohms(), now);
        }
        return inspect(id, ((Command.Inspect) command).inspection(), now);
    }

    private String acknowledge(String id, Request request, Stamp now) {
        alarms.acknowledge(id, request.by(), request.why(), now);
        if (id.equals(BuiltIn.CLOCK.id()) && request.via() == Request.Via.TERMINAL) {
            clock.vouch();
        }
        return "Alarm " + id + " is acknowledged.";
    }

    private String inspect(String id, Inspection inspection, Stamp now) {
        Site.Detail detail = site.detail(id);
        String outcome = lanes.stream()
                .filter(lane -> lane.feed().feeds(detail.spec()))
                .findFirst()
                .map(lane -> lane.passages().inspect(detail.tracker(), inspection))
                .orElseGet(() -> detail.tracker().inspect(inspection));
        detail.slowAlarms().judgeAt(now);
        forecasts.hurry();
        return outcome;
    }

    private Conditioner conditionerOf(String channel) {
        if (lanes.isEmpty()) {
            throw new IllegalArgumentException(
                    "this needs live readings, and the service is not running; start it with 'girderwatch run'");
        }
        List<String> known = lanes.stream()
                .flatMap(lane -> lane.feed().channelIds().stream())
                .toList();
        return lanes.stream()
                .filter(lane -> lane.feed().channelIds().contains(channel))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Nearest.noSuch("channel", channel, known)))
                .conditioner();
    }
}
