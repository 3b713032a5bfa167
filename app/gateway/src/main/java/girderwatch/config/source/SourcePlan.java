package girderwatch.config.source;

import girderwatch.bridge.Source;
import girderwatch.units.Unit;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source as configured, not yet opened. Input {@code i} of its blocks is the {@code i}th channel that names it.
 *
 * @param description one line for {@code check}
 * @param units each input's unit, or empty where the source names none
 */
public record SourcePlan(String description, double rateHz, List<Optional<Unit>> units, Opener opener) {
    /** The keys that every source has. */
    static final List<String> KEYS = List.of("id", "type", "pace");

    /** The keys that every source has, and these. */
    static List<String> keys(String... own) {
        return Stream.concat(KEYS.stream(), Stream.of(own)).toList();
    }

    /** Opens a source. A device that is absent fails its first read, and not the opening. */
    @FunctionalInterface
    public interface Opener {
        /** Opens the source at a position that one of its blocks gave, or with null at its beginning. */
        Source open(byte @Nullable [] position) throws IOException;
    }
}
