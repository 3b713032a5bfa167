package girderwatch.service.hardware;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a gateway's hardware did. It holds no address or secret, so that its owner can pass it on.
 *
 * @param verdict the worst grade among the findings
 * @param commits null if the disk could not be written
 */
public record HardwareReport(
        String site,
        Instant time,
        Grade verdict,
        List<Finding> findings,
        Machine machine,
        List<SourceFigures> sources,
        @Nullable Commits commits) {
    /** Whether the hardware will do, best first. */
    public enum Grade {
        PASS,
        WARNING,
        FAIL
    }

    /** Something to mend, and how. */
    public record Finding(Grade grade, String message) {}

    /** The board and its software. */
    public record Machine(
            String model, String architecture, int processors, String kernel, String java, String girderwatch) {}

    /**
     * One converter. A figure is null where it could not be measured, or does not apply.
     *
     * @param rateHz the converter's true rate by the gateway's monotonic clock, before it is held to the stated one
     * @param missed the sampling intervals that passed with no sample
     * @param jitterS the standard deviation of how late a scan began, where the gateway times the scans
     * @param processorLoad the part of one core that reading took
     * @param failures each distinct cause for which the converter had to be set up again
     */
    public record SourceFigures(
            String id,
            String type,
            @Nullable String identity,
            double statedRateHz,
            @Nullable Double rateHz,
            long samples,
            long missed,
            @Nullable Double jitterS,
            @Nullable Double maxLateS,
            @Nullable Long checksumErrors,
            double processorLoad,
            List<ChannelFigures> channels,
            List<String> failures) {}

    /**
     * One channel.
     *
     * @param noiseMpa the standard deviation within a typical second; null if the channel measures no stress
     * @param rejected the readings that the converter clipped or flagged
     */
    public record ChannelFigures(String id, @Nullable Double noiseMpa, long rejected) {}

    /** How long a synced transaction took on the data folder's disk. */
    public record Commits(int count, double medianS, double maxS) {}
}
