package girderwatch.assessment;

import java.util.Comparator;

/**
 * One reason for a verdict. A finding of level {@code ok} is a remark that needs no attention.
 *
 * @param message whole sentences for an engineer, which name no detail
 */
public record Finding(FindingCode code, Level level, String message) {
    static final Comparator<Finding> WORST_FIRST =
            Comparator.comparing(Finding::level).thenComparing(Finding::code);
}
