package girderwatch.config.source;

import girderwatch.bridge.Source;
import girderwatch.bridge.bus.DeviceFiles;
import girderwatch.monitor.spec.GapPolicy;
import girderwatch.units.Unit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source as configured, not yet opened. Input {@code i} of its blocks is the {@code i}th channel that names it.
 *
 * @param description one line for {@code check}
 * @param units each input's unit, or empty where the source names none
 */
public record SourcePlan(
        String description, double rateHz, List<Optional<Unit>> units, Delivery delivery, Opener opener) {
    /** How a source's samples come. */
    public sealed interface Delivery {}

    /**
     * From a record or a simulation, at any pace.
     *
     * @param follows whether it goes on with files that are written later
     * @param endless whether an analysis of it would never end
     */
    public record Replay(boolean follows, boolean endless, boolean manyFiles, GapPolicy gaps) implements Delivery {
        /** From no file. */
        public Replay(boolean follows, boolean endless) {
            this(follows, endless, false, GapPolicy.UNMONITORED);
        }
    }

    /**
     * From a device, as they are measured.
     *
     * @param claims the chips, ports and topics that no other source may use
     * @param diagnosis what on this machine would keep it from working, with the remedies, and what is unsafe about it
     * @param fullScale the reading, to either side of nothing, at which it clips; infinite if only the device knows
     */
    public record Live(List<String> claims, Supplier<List<String>> diagnosis, double fullScale) implements Delivery {
        Live(List<String> claims, Supplier<List<String>> diagnosis) {
            this(claims, diagnosis, Double.POSITIVE_INFINITY);
        }

        Live clippingAt(double reading) {
            return new Live(claims, diagnosis, reading);
        }

        /** A device that needs these files under {@code /dev}. */
        static Live onFiles(List<String> claims, List<Path> files) {
            return new Live(
                    claims,
                    () -> files.stream()
                            .flatMap(file -> DeviceFiles.problem(file).stream())
                            .toList());
        }
    }

    /** The keys that every source has, and these. */
    static List<String> keys(String... own) {
        return Stream.concat(Stream.of("id", "type", "pace"), Stream.of(own)).toList();
    }

    /** Opens a source. A device that is absent fails its first read, and not the opening. */
    @FunctionalInterface
    public interface Opener {
        /** Opens the source at a position that one of its blocks gave, or with null at its beginning. */
        Source open(byte @Nullable [] position) throws IOException;
    }
}
