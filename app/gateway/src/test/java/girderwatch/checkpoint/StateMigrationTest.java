package girderwatch.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class StateMigrationTest {
    private static final List<StateMigration> STEPS = List.of(
            new StateMigration(2, "detail", part -> part.set("b", part.remove("a"))),
            new StateMigration(3, "detail", part -> part.set("c", part.remove("b"))));

    @Test
    void onlyTheStepsAfterTheStoredFormatRunAndNumbersStayExact() {
        assertThat(StateMigration.upgrade(STEPS, 1, "detail/g1", "{\"a\":[0.30000000000000004,-0.0,\"NaN\"]}"))
                .isEqualTo("{\"c\":[0.30000000000000004,-0.0,\"NaN\"]}");
        assertThat(StateMigration.upgrade(STEPS, 2, "detail/g1", "{\"a\":1,\"b\":2}"))
                .isEqualTo("{\"a\":1,\"c\":2}");
        assertThat(StateMigration.upgrade(STEPS, 3, "detail/g1", "{\"b\":2}")).isEqualTo("{\"b\":2}");
    }

    @Test
    void otherPartsAreLeftAlone() {
        assertThat(StateMigration.upgrade(STEPS, 1, "details", "{\"a\":1}")).isEqualTo("{\"a\":1}");
    }
}
