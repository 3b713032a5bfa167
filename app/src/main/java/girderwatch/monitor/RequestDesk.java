package girderwatch.monitor;

import girderwatch.common.InputException;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may run, lets each id run once, and logs the outcome. Only the monitor's thread may call it. */
final class RequestDesk {
    /** The log's kind for what a network can repeat without end, so that the store bounds it. */
    static final String REFUSED = "refused";

    private static final int MOST_IDS = 500;
    private static final int MOST_TEXT = 1000;
    private static final Duration LONGEST_VALID = Duration.ofHours(24);

    private final Journal journal;
    private final List<Seen> seen;

    /** An id that has been used. It is forgotten only when it has expired and its place is needed. */
    record Seen(String id, @Nullable Instant expires) {}

    /** What survives a restart. */
    record State(List<Seen> seen) {}

    RequestDesk(Journal journal, State saved) {
        this.journal = journal;
        this.seen = new ArrayList<>(saved.seen());
    }

    /** Answers a request, which the action carries out, giving a message or throwing one. */
    Reply answer(Request request, Stamp now, Function<Request, String> action) {
        if (request.by().isBlank()
                || request.by().length() > MOST_TEXT
                || request.why().length() > MOST_TEXT) {
            return new Reply(
                    false,
                    "a command must say who gives it, and who and why take at most " + MOST_TEXT + " characters each");
        }
        if (seen.stream().anyMatch(used -> used.id().equals(request.id()))) {
            return new Reply(false, "a command with this id has already been received");
        }
        Reply reply;
        try {
            admit(request, now);
            reply = new Reply(true, action.apply(request));
        } catch (IllegalArgumentException | InputException e) {
            reply = new Reply(false, String.valueOf(e.getMessage()));
        }
        Command command = request.command();
        String entry = command.getClass().getSimpleName() + " by " + request.by() + " ("
                + Wording.word(request.via()) + (request.id() == null ? "" : ", id " + request.id())
                + ")"
                + (request.why().isBlank() ? "" : ", \"" + request.why() + "\"")
                + (reply.ok() ? ": " : " was refused: ") + reply.message();
        String kind = command instanceof Command.Inspect && reply.ok() ? "inspection" : "command";
        journal.log(
                now, reply.ok() || request.via() == Request.Via.TERMINAL ? kind : REFUSED, command.subject(), entry);
        return reply;
    }

    State state() {
        return new State(List.copyOf(seen));
    }

    private void admit(Request request, Stamp now) {
        if (request.via() != Request.Via.TERMINAL && !request.command().allowedRemotely()) {
            throw new IllegalArgumentException("this command can be given only at the gateway");
        }
        Instant expires = request.expires();
        if (expires != null && !now.clockSet()) {
            throw new IllegalArgumentException(
                    "the gateway's clock is not set, so the command's expiry cannot be checked");
        }
        if (expires != null && !expires.isAfter(now.time())) {
            throw new IllegalArgumentException("the command expired at " + expires);
        }
        if (expires != null && expires.isAfter(now.time().plus(LONGEST_VALID))) {
            throw new IllegalArgumentException(
                    "the command's expiry is more than " + LONGEST_VALID.toHours() + " hours away");
        }
        if (request.id() != null) {
            if (seen.size() >= MOST_IDS) {
                seen.remove(seen.stream()
                        .filter(used -> used.expires() == null || used.expires().isBefore(now.time()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                MOST_IDS + " commands have yet to expire; try again later")));
            }
            seen.add(new Seen(request.id(), expires));
        }
    }
}
