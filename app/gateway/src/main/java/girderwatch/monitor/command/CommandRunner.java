package girderwatch.monitor.command;

import girderwatch.alarm.Alarms;
import girderwatch.alarm.BuiltInAlarm;
import girderwatch.common.NameHints;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Stamp;
import girderwatch.monitor.clock.WallClock;
import girderwatch.monitor.commit.SavedSite;
import girderwatch.monitor.correction.CorrectionLedger;
import girderwatch.monitor.detail.ForecastScheduler;
import girderwatch.monitor.detail.SiteDetails;
import girderwatch.monitor.source.SourcePipeline;
import girderwatch.monitor.spec.Inspection;
import girderwatch.signal.Conditioner;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Carries out the requests that the {@link CommandAdmission} has admitted. Only the monitor's thread may call it. */
public record CommandRunner(
        SiteDetails site,
        SiteCalendar calendar,
        Collection<SourcePipeline> pipelines,
        Alarms alarms,
        WallClock clock,
        ForecastScheduler forecasts,
        CorrectionLedger corrections,
        SavedSite saved) {
    /**
     * Says what was done.
     *
     * @throws IllegalArgumentException if it cannot be done; nothing has changed then
     */
    public String carryOut(CommandRequest request) {
        OperatorCommand command = request.command();
        String id = command.subject();
        Stamp now = clock.now();
        if (command instanceof OperatorCommand.Acknowledge seen) {
            return acknowledge(id, seen.revision(), request, now);
        } else if (command instanceof OperatorCommand.Shelve shelve) {
            alarms.shelve(id, shelve.seconds(), request.by(), request.why(), now);
            return "Alarm " + id + " is shelved until "
                    + calendar.format(now.plusSeconds(shelve.seconds()).time()) + ".";
        } else if (command instanceof OperatorCommand.Unshelve) {
            alarms.unshelve(id, request.by(), request.why(), now);
            return "Alarm " + id + " is no longer shelved.";
        } else if (command instanceof OperatorCommand.Zero) {
            return conditionerOf(id).zero(id, now);
        } else if (command instanceof OperatorCommand.Shunt shunt) {
            return conditionerOf(id).shunt(id, shunt.ohms(), now);
        }
        if (command instanceof OperatorCommand.Correcting) {
            throw new IllegalArgumentException("a correction needs the gateway's store");
        }
        corrections.requireIdle();
        return inspect(id, ((OperatorCommand.Inspect) command).inspection(), now);
    }

    private String acknowledge(String id, @Nullable Long revision, CommandRequest request, Stamp now) {
        alarms.acknowledge(id, revision, request.by(), request.why(), now);
        if (id.equals(BuiltInAlarm.CLOCK.id()) && request.via() == CommandRequest.Via.TERMINAL) {
            clock.vouch();
        }
        return "Alarm " + id + " is acknowledged.";
    }

    private String inspect(String id, Inspection inspection, Stamp now) {
        SiteDetails.MonitoredDetail detail = site.detail(id);
        Supplier<String> visit = () -> detail.tracker().inspect(inspection, saved);
        String outcome = pipelines.stream()
                .filter(pipeline -> pipeline.feed().feeds(detail.spec()))
                .findFirst()
                .map(pipeline -> pipeline.passages().change(detail.tracker(), visit))
                .orElseGet(visit);
        detail.fatigueAlarms().judgeAt(now);
        forecasts.hurry();
        return outcome;
    }

    private Conditioner conditionerOf(String channel) {
        if (pipelines.isEmpty()) {
            throw new IllegalArgumentException(
                    "this needs live readings, and the service is not running; start it with 'girderwatch run'");
        }
        List<String> known = pipelines.stream()
                .flatMap(pipeline -> pipeline.feed().channelIds().stream())
                .toList();
        return pipelines.stream()
                .filter(pipeline -> pipeline.feed().channelIds().contains(channel))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(NameHints.noSuch("channel", channel, known)))
                .conditioner();
    }
}
