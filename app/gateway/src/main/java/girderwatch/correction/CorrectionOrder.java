package girderwatch.correction;

import girderwatch.common.NameHints;
import girderwatch.common.TimePeriod;
import girderwatch.common.Wording;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.correction.CorrectionBase;
import girderwatch.monitor.status.Correction;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A person's order, checked against the corrections so far.
 *
 * @param correction the one that is entered, or that is undone
 * @param all the whole list once it is carried out
 */
record CorrectionOrder(Correction correction, List<Correction> all) {
    private static final int MAX_CORRECTIONS = 1000;
    private static final int MAX_TEXT = 1000;

    /** A wrong unit, such as strain for microstrain, is the largest mistake that a factor can mend. */
    private static final double MAX_FACTOR = 1e6;

    /**
     * Checks a request.
     *
     * @param reached the time of the last sample of a channel, or with null of any
     * @throws IllegalArgumentException if it cannot be carried out
     */
    static CorrectionOrder of(
            CommandRequest request, CorrectionBase base, Function<@Nullable String, Instant> reached) {
        if (request.why().isBlank() || request.by().isBlank()) {
            throw new IllegalArgumentException("a correction must say who makes it and why: give --why");
        } else if (request.why().length() > MAX_TEXT || request.by().length() > MAX_TEXT) {
            throw new IllegalArgumentException("--by and --why take at most " + MAX_TEXT + " characters each");
        }
        List<Correction> all = new ArrayList<>(base.corrections());
        if (request.command() instanceof OperatorCommand.UndoCorrection undo) {
            Correction earlier = inForce(all, undo.number());
            Correction undone = earlier.with(
                    earlier.scope(), earlier.basis(), new Correction.Undo(request.by(), request.why(), base.now()));
            all.set(undo.number() - 1, undone);
            return new CorrectionOrder(undone, all);
        }
        if (all.size() >= MAX_CORRECTIONS) {
            throw new IllegalArgumentException("a site takes at most " + MAX_CORRECTIONS + " corrections");
        }
        OperatorCommand.Correct order = (OperatorCommand.Correct) request.command();
        Correction.Scope scope =
                order.kind() == Correction.Kind.VOID ? inspection(order.scope(), base) : signal(order, base, reached);
        Correction correction = new Correction(
                all.size() + 1, order.kind(), request.by(), request.why(), base.now(), false, scope, "", null);
        all.forEach(earlier -> refuseOverlap(earlier, correction));
        all.add(correction);
        return new CorrectionOrder(correction, all);
    }

    /** Whether a correction reaches this detail. */
    static boolean reaches(Correction correction, CorrectionBase.Detail detail) {
        return detail.spec().id().equals(correction.scope().detail())
                || detail.allChannels().stream().anyMatch(correction::reaches);
    }

    /** The list, with a word on how exactly this one was carried out. */
    List<Correction> withBasis(String basis) {
        List<Correction> list = new ArrayList<>(all);
        list.set(
                correction.number() - 1,
                correction.undone() ? correction : correction.with(correction.scope(), basis, null));
        return List.copyOf(list);
    }

    private static Correction inForce(List<Correction> all, int number) {
        if (number < 1 || number > all.size()) {
            throw new IllegalArgumentException("there is no correction " + number
                    + (all.isEmpty() ? "; none has been made" : "; they run from 1 to " + all.size()));
        } else if (all.get(number - 1).undone()) {
            throw new IllegalArgumentException("correction " + number + " has already been undone");
        }
        return all.get(number - 1);
    }

    private static Correction.Scope inspection(Correction.Scope scope, CorrectionBase base) {
        String id = String.valueOf(scope.detail());
        int entries = base.details().stream()
                .filter(detail -> detail.spec().id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(NameHints.noSuch(
                        "detail",
                        id,
                        base.details().stream()
                                .map(detail -> detail.spec().id())
                                .toList())))
                .measured()
                .history()
                .entries()
                .size();
        int entry = Objects.requireNonNullElse(scope.entry(), 0);
        if (entry < 1 || entry > entries) {
            throw new IllegalArgumentException("detail " + id + " has no entry " + entry
                    + (entries == 0 ? "; none has been made" : "; they run from 1 to " + entries));
        }
        return Correction.Scope.ofInspection(id, entry);
    }

    /** A correction never reaches what has yet to be measured, so its period ends with the last sample at the latest. */
    private static Correction.Scope signal(
            OperatorCommand.Correct order, CorrectionBase base, Function<@Nullable String, Instant> reached) {
        Correction.Scope scope = order.scope();
        String channel = scope.channel();
        Set<String> known = new TreeSet<>();
        base.sources().forEach(source -> known.addAll(source.channels()));
        base.details().forEach(detail -> known.addAll(detail.allChannels()));
        if (channel != null && !known.contains(channel)) {
            throw new IllegalArgumentException(NameHints.noSuch("channel", channel, known));
        }
        boolean scales = order.kind() == Correction.Kind.CORRECT;
        double factor = Objects.requireNonNullElse(scope.factor(), Double.NaN);
        if (scales && factor == 0) {
            throw new IllegalArgumentException(
                    "a factor of 0 would make the time count as monitored with no load; use 'exclude' to take a period out");
        } else if (scales && factor == 1) {
            throw new IllegalArgumentException("a factor of 1 changes nothing");
        } else if (scales && !(Math.abs(factor) >= 1 / MAX_FACTOR && Math.abs(factor) <= MAX_FACTOR)) {
            throw new IllegalArgumentException(
                    "the factor must be a number from 0.000001 to 1,000,000, or as far below zero");
        }
        Instant last = reached.apply(channel);
        TimePeriod period = scope.period().overlap(new TimePeriod(null, last));
        if (period.isEmpty()) {
            throw new IllegalArgumentException(
                    "there is no data in that period: the last sample is from " + Wording.time(last));
        }
        return Correction.Scope.ofSignal(channel, scales ? factor : null, period, !scales && scope.forecastOnly());
    }

    private static void refuseOverlap(Correction earlier, Correction later) {
        Correction.Scope one = earlier.scope();
        Correction.Scope other = later.scope();
        if (earlier.undone() || earlier.kind() != later.kind()) {
            return;
        } else if (later.kind() == Correction.Kind.VOID) {
            if (one.equals(other)) {
                throw new IllegalArgumentException(
                        "that entry has already been withdrawn, by correction " + earlier.number());
            }
            return;
        }
        String channel = other.channel();
        if ((channel == null || earlier.reaches(channel))
                && one.forecastOnly() == other.forecastOnly()
                && !one.period().overlap(other.period()).isEmpty()) {
            throw new IllegalArgumentException(
                    "this overlaps correction " + earlier.number() + " (" + earlier.describe(Instant::toString)
                            + "). Choose another period with --from and --to, or take that one back with 'corrections --undo "
                            + earlier.number() + "' and enter them as one");
        }
    }
}
