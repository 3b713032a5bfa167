package girderwatch.monitor.command;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.common.Stamp;
import girderwatch.monitor.commit.Journal;
import girderwatch.monitor.commit.LogEntry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommandAdmissionTest {
    private static final Stamp NOW = new Stamp(Instant.parse("2026-03-01T00:00:00Z"), true);
    private static final OperatorCommand ACK = new OperatorCommand.Acknowledge("overload");

    private final Journal journal = new Journal();
    private final List<CommandRequest> done = new ArrayList<>();
    private CommandAdmission desk = new CommandAdmission(journal, new CommandAdmission.State(List.of()));

    @Test
    void anIdRunsOnceAcrossARestartAndIsLogged() {
        assertThat(ask(ACK, "c1", 60, NOW).ok()).isTrue();
        desk = new CommandAdmission(journal, desk.state());
        assertThat(ask(ACK, "c1", 60, NOW).ok()).isFalse();
        assertThat(done).hasSize(1);
        assertThat(journal.takeEntries())
                .extracting(LogEntry::message)
                .containsExactly("Acknowledge by control room (mqtt, id c1), \"seen\": done");
    }

    @Test
    void whatCannotBeTrustedChangesNothing() {
        assertThat(ask(ACK, "a", 0, NOW).message()).contains("expired");
        assertThat(ask(ACK, "b", 86_401, NOW).message()).contains("24 hours");
        assertThat(ask(ACK, "c", 60, new Stamp(NOW.time(), false)).message()).contains("clock is not set");
        assertThat(ask(new OperatorCommand.Zero("g1"), "d", 60, NOW).message()).contains("only at the gateway");
        assertThat(ask(new OperatorCommand.Shunt("g1", 1e5), "e", 60, NOW).message())
                .contains("only at the gateway");
        assertThat(done).isEmpty();
        assertThat(journal.takeEntries())
                .hasSize(5)
                .allMatch(entry -> entry.message().contains("was refused"));
    }

    @Test
    void noIdIsForgottenBeforeItExpires() {
        for (int i = 0; i < 500; i++) {
            assertThat(ask(ACK, "c" + i, 60, NOW).ok()).isTrue();
        }
        assertThat(ask(ACK, "more", 120, NOW).message()).contains("try again later");
        assertThat(ask(ACK, "more", 120, NOW.plusSeconds(61)).ok()).isTrue();
        assertThat(desk.state().seen()).hasSize(500);
    }

    private CommandReply ask(OperatorCommand command, String id, double validSeconds, Stamp now) {
        Instant expires = NOW.plusSeconds(validSeconds).time();
        return desk.answer(
                new CommandRequest(command, "control room", "seen", CommandRequest.Via.MQTT, id, expires),
                now,
                request -> {
                    done.add(request);
                    return "done";
                });
    }
}
