package girderwatch.cli.setup;

import girderwatch.alarm.AlarmStatus;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.text.AlarmText;
import girderwatch.common.Wording;
import girderwatch.monitor.commit.Commit;
import girderwatch.monitor.commit.SiteEvent;
import girderwatch.service.Service;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "run",
        description = {
            "Monitor a site: count, store, raise alarms and publish.",
            "It continues from the state in the site's data folder, and stops cleanly on Ctrl-C or SIGTERM."
        },
        footer = {"", "Example:", "  girderwatch run config/pi-ads1263.yaml"})
final class RunCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(
            names = "--exit-at-end",
            description =
                    "Stop once every source has ended and the outbox is empty, waiting at most 10 s more for the broker.")
    private boolean exitAtEnd;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Logger log = LoggerFactory.getLogger(RunCommand.class);
        ForegroundService.run(new Service(config.load(), commit -> tell(log, commit)), exitAtEnd, () -> {});
        return 0;
    }

    private static void tell(Logger log, Commit commit) {
        commit.log().forEach(entry -> log.info("{}: {}", entry.subject(), Wording.printable(entry.message())));
        for (SiteEvent event : commit.events()) {
            if (event instanceof SiteEvent.AlarmChanged changed) {
                AlarmStatus alarm = changed.alarm();
                log.atLevel(alarm.change() == AlarmStatus.Change.RAISED ? Level.WARN : Level.INFO)
                        .log("{}", AlarmText.change(alarm));
            }
        }
    }
}
