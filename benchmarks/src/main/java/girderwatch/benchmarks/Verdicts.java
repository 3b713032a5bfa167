package girderwatch.benchmarks;

import java.util.Locale;

/** Prints figures beside their targets. */
@SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
final class Verdicts {
    private boolean missed;

    void target(boolean met, String format, Object... values) {
        missed |= !met;
        System.out.println((met ? "met     " : "MISSED  ") + String.format(Locale.ROOT, format, values));
    }

    void note(String format, Object... values) {
        System.out.println("        " + String.format(Locale.ROOT, format, values));
    }

    /** Ends the program, with status 1 if a target was missed. */
    @SuppressWarnings("SystemExitOutsideMain") // It is each main method's last step.
    void exit() {
        System.exit(missed ? 1 : 0);
    }
}
