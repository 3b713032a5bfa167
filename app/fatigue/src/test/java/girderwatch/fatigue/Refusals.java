package girderwatch.fatigue;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Checks that impossible input is refused with its cause. */
public final class Refusals {
    private Refusals() {}

    public static void assertRefused(String cause, ThrowingCallable... calls) {
        for (int i = 0; i < calls.length; i++) {
            assertThatIllegalArgumentException()
                    .as("call %d", i + 1)
                    .isThrownBy(calls[i])
                    .withMessageContaining(cause);
        }
    }
}
