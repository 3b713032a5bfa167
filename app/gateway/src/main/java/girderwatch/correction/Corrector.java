package girderwatch.correction;

import girderwatch.common.InputException;
import girderwatch.common.Wording;
import girderwatch.monitor.command.CommandReply;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.correction.CorrectionOutcome;
import girderwatch.monitor.status.Correction;
import girderwatch.store.StoreReader;
import girderwatch.store.archive.ArchiveFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Carries out a correction, or its undoing, on a running or a stopped gateway. It takes seconds, on the caller's thread. */
public final class Corrector {
    /** The way to the monitor. */
    public interface Site {
        /** Runs {@link Monitor#beginCorrection}, and returns once the store and the archive hold all that came before. */
        CorrectionBase begin();

        /** Runs {@link Monitor#finishCorrection}, and returns once that is stored. */
        void finish(@Nullable CorrectionOutcome outcome);
    }

    private Corrector() {}

    /** Whether this is a command for {@link #carryOut}. One that came over a network is left for the monitor to refuse. */
    public static boolean takes(CommandRequest request) {
        return request.command() instanceof OperatorCommand.Correcting && request.via() == CommandRequest.Via.TERMINAL;
    }

    public static CommandReply carryOut(CommandRequest request, Site site, Path dataDir) {
        boolean dryRun = ((OperatorCommand.Correcting) request.command()).dryRun();
        CorrectionOutcome outcome = null;
        CorrectionBase base;
        try {
            base = site.begin();
        } catch (IllegalArgumentException | InputException e) {
            return new CommandReply(false, String.valueOf(e.getMessage()));
        }
        try (StoreReader store = StoreReader.open(dataDir)) {
            SiteRebuild rebuild = new SiteRebuild(request, base, store, ArchiveFolder.in(dataDir));
            Correction correction = rebuild.correction();
            String what = correction.describe(Wording::time) + ". " + rebuild.basis();
            String title = correction.undone()
                    ? "Correction " + correction.number() + " undone"
                    : "Correction " + correction.number();
            List<CommandReply.LifeChange> lives = rebuild.lives();
            if (!dryRun) {
                outcome = rebuild.outcome(new CorrectionOutcome.LogLine(
                        request.command().subject(),
                        title + " by " + request.by() + ", \"" + request.why() + "\": " + what + changes(lives)));
            }
            String dry = "Dry run, so nothing is changed"
                    + (correction.undone() ? ", and correction " + correction.number() + " stands" : "");
            return new CommandReply(true, (dryRun ? dry : title) + ": " + what.strip(), lives);
        } catch (IllegalArgumentException | InputException e) {
            return new CommandReply(false, String.valueOf(e.getMessage()));
        } finally {
            site.finish(outcome);
        }
    }

    /** The old and the new values, for the log. */
    private static String changes(List<CommandReply.LifeChange> lives) {
        return lives.stream()
                .filter(life -> !life.before().equals(life.after()))
                .map(life -> " " + life.id() + ": " + life.before().describe() + " became "
                        + life.after().describe() + ".")
                .collect(Collectors.joining());
    }
}
