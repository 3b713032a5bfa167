package girderwatch.monitor.command;

import com.fasterxml.jackson.annotation.JsonProperty;
import girderwatch.common.InputException;
import girderwatch.common.Stamp;
import girderwatch.common.Wording;
import girderwatch.monitor.commit.Journal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may run, lets each id run once, and logs the outcome. Only the monitor's thread may call it. */
public final class CommandAdmission {
    /** The log's kind for what a network can repeat without end, so that the store bounds it. */
    public static final String REFUSED = "refused";

    /** How the answer to a repeat starts, and how it goes on if the command had been carried out. */
    public static final String REPEATED = "a command with this id has already been received";

    public static final String CARRIED_OUT = ", and carried out";

    private static final int MAX_IDS = 500;
    private static final int MAX_TEXT_LENGTH = 1000;
    private static final Duration MAX_VALIDITY = Duration.ofHours(24);

    private final Journal journal;
    private final List<Seen> seen;

    /** An id that has been used. It is forgotten only when it has expired and its place is needed. */
    public record Seen(
            @JsonProperty("id") String id,
            @JsonProperty("expires") @Nullable Instant expires,
            @JsonProperty("carried_out") boolean carriedOut) {}

    /** What survives a restart. */
    public record State(@JsonProperty("seen") List<Seen> seen) {}

    public CommandAdmission(Journal journal, State saved) {
        this.journal = journal;
        this.seen = new ArrayList<>(saved.seen());
    }

    /** Answers a request, which the action carries out, giving a message or throwing one. */
    public CommandReply answer(CommandRequest request, Stamp now, Function<CommandRequest, String> action) {
        if (request.by().isBlank()
                || request.by().length() > MAX_TEXT_LENGTH
                || request.why().length() > MAX_TEXT_LENGTH) {
            return new CommandReply(
                    false,
                    "a command must say who gives it, and who and why take at most " + MAX_TEXT_LENGTH
                            + " characters each");
        }
        for (Seen used : seen) {
            if (used.id().equals(request.id())) {
                return new CommandReply(false, REPEATED + (used.carriedOut() ? CARRIED_OUT : ""));
            }
        }
        CommandReply reply;
        try {
            admit(request, now);
            reply = new CommandReply(true, action.apply(request));
            seen.replaceAll(used -> used.id().equals(request.id()) ? new Seen(used.id(), used.expires(), true) : used);
        } catch (IllegalArgumentException | InputException e) {
            reply = new CommandReply(false, String.valueOf(e.getMessage()));
        }
        OperatorCommand command = request.command();
        String entry = command.getClass().getSimpleName() + " by " + request.by() + " ("
                + Wording.word(request.via()) + (request.id() == null ? "" : ", id " + request.id())
                + ")"
                + (request.why().isBlank() ? "" : ", \"" + request.why() + "\"")
                + (reply.ok() ? ": " : " was refused: ") + reply.message();
        String kind = command instanceof OperatorCommand.Inspect && reply.ok() ? "inspection" : "command";
        journal.log(
                now,
                reply.ok() || request.via() == CommandRequest.Via.TERMINAL ? kind : REFUSED,
                command.subject(),
                entry);
        return reply;
    }

    public State state() {
        return new State(List.copyOf(seen));
    }

    private void admit(CommandRequest request, Stamp now) {
        if (request.via() != CommandRequest.Via.TERMINAL && !request.command().allowedRemotely()) {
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
        if (expires != null && expires.isAfter(now.time().plus(MAX_VALIDITY))) {
            throw new IllegalArgumentException(
                    "the command's expiry is more than " + MAX_VALIDITY.toHours() + " hours away");
        }
        if (request.id() != null) {
            if (seen.size() >= MAX_IDS) {
                seen.remove(seen.stream()
                        .filter(used -> used.expires() == null || used.expires().isBefore(now.time()))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(
                                MAX_IDS + " commands have yet to expire; try again later")));
            }
            seen.add(new Seen(request.id(), expires, false));
        }
    }
}
