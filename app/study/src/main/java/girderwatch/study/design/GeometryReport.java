package girderwatch.study.design;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code geometry} finds, as its JSON has it. */
public record GeometryReport(String detail, String file, List<Crack> cracks, String detailYaml) {
    /** A through crack has no tip at its depth. */
    public record Crack(
            double depthMm, double lengthMm, @Nullable Tip atDepth, Tip atLength) {}

    public record Tip(double factor, double handbookFactor, double residualMpa) {}
}
