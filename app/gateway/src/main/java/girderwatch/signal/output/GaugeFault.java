package girderwatch.signal.output;

import java.util.Locale;

/** Why a sample is rejected. The names appear in a status and in the store. */
public enum GaugeFault {
    MISSING("its readings are missing"),
    OPEN("it reads beyond any connected gauge, as with a broken wire or no gauge"),
    SHORTED("it reads like a short circuit"),
    SATURATED("it reads at the end of its range"),
    STUCK("it repeats one value, without any noise"),
    SPIKE("it gave an isolated spike"),
    ERRATIC("it jumps about as no load could"),
    ZERO_STEP("its zero stepped"),
    NOISY("its noise is far above the usual");

    private final String symptom;

    GaugeFault(String symptom) {
        this.symptom = symptom;
    }

    String symptom() {
        return symptom;
    }

    /** Whether any other fault says more about the cause. */
    public boolean slight() {
        return this == MISSING || this == SPIKE || this == ZERO_STEP;
    }

    /** Whether the signal itself has stepped or jumped about. */
    boolean jumps() {
        return this == ZERO_STEP || this == ERRATIC || this == NOISY;
    }

    /** Whether this should name a fault in place of the other, which may have ceased. */
    boolean outranks(GaugeFault other, boolean ceased) {
        return slight() ? this == ZERO_STEP && other.slight() : other.slight() || ceased;
    }

    /** The name in a status. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
