package girderwatch.service.hardware;

import girderwatch.common.Wording;
import girderwatch.service.hardware.HardwareReport.ChannelFigures;
import girderwatch.service.hardware.HardwareReport.Commits;
import girderwatch.service.hardware.HardwareReport.Finding;
import girderwatch.service.hardware.HardwareReport.Grade;
import girderwatch.service.hardware.HardwareReport.SourceFigures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Judges the measured figures. The limits are reasoned from what counting needs; none comes from a real gateway. */
final class HardwareLimits {
    /** A rate that is off spoils speeds and weights. Beyond the upper limit it is no oscillator's tolerance. */
    private static final Limit RATE_ERROR = new Limit(0.03, 0.05);

    /** The part of the samples that are missed, rejected or damaged. Any of them may have been a train's peak. */
    private static final Limit LOST = new Limit(0.001, 0.05);

    /** In sampling intervals. */
    private static final Limit JITTER = new Limit(0.2, Double.POSITIVE_INFINITY);

    /** Noise spans about six standard deviations, and adds that much to a range. */
    private static final Limit NOISE_MPA = new Limit(1, 5);

    /** Of one core, which a source's reader cannot exceed. */
    private static final Limit LOAD = new Limit(0.5, Double.POSITIVE_INFINITY);

    /** An alarm waits for its commit. */
    private static final Limit COMMIT_SECONDS = new Limit(1, 10);

    private record Limit(double warning, double failure) {
        void check(double value, List<Finding> findings, String message) {
            if (value > warning) {
                findings.add(new Finding(value > failure ? Grade.FAIL : Grade.WARNING, message));
            }
        }
    }

    private HardwareLimits() {}

    static List<Finding> judge(SourceFigures source) {
        List<Finding> findings = new ArrayList<>();
        String name = "Source " + source.id();
        source.failures().forEach(failure -> findings.add(new Finding(Grade.FAIL, name + ": " + failure + ".")));
        Double rateHz = source.rateHz();
        if (rateHz == null) {
            return findings.isEmpty() ? List.of(new Finding(Grade.FAIL, name + " gave no samples.")) : findings;
        }
        double rateError = Math.abs(rateHz / source.statedRateHz() - 1);
        RATE_ERROR.check(
                rateError,
                findings,
                name + " is " + percent(rateError) + " off its rate: check its clock, or state the true rate.");
        double missed = (double) source.missed() / (source.samples() + source.missed());
        LOST.check(missed, findings, name + " missed " + percent(missed) + " of its samples: lower its rate.");
        if (source.jitterS() != null) {
            JITTER.check(
                    source.jitterS() * rateHz,
                    findings,
                    name + " is sampled unevenly: lower its rate, or stop other programs.");
        }
        if (source.checksumErrors() != null) {
            new Limit(0, LOST.failure())
                    .check(
                            (double) source.checksumErrors() / source.samples(),
                            findings,
                            name + " had " + Wording.count(source.checksumErrors(), "checksum error")
                                    + ": seat the board, and shorten the bus wires.");
        }
        LOAD.check(
                source.processorLoad(),
                findings,
                name + " takes " + percent(source.processorLoad()) + " of a core: lower its rate.");
        source.channels().forEach(channel -> judge(channel, source.samples(), findings));
        return findings;
    }

    static List<Finding> judge(Commits commits) {
        List<Finding> findings = new ArrayList<>();
        COMMIT_SECONDS.check(commits.maxS(), findings, "The disk is slow, which delays alarms: use a better card.");
        return findings;
    }

    private static void judge(ChannelFigures channel, long samples, List<Finding> findings) {
        String name = "Channel " + channel.id();
        double rejected = (double) channel.rejected() / samples;
        LOST.check(
                rejected,
                findings,
                name + " is out of range in " + percent(rejected)
                        + " of its samples: check the bridge's wires, its excitation and the gain.");
        Double noise = channel.noiseMpa();
        if (noise != null && noise == 0) {
            findings.add(new Finding(
                    Grade.FAIL, name + " never changes, as a working gauge would: check its wires and the gain."));
        } else if (noise != null) {
            NOISE_MPA.check(noise, findings, name + " is noisy: check its shield and earth, or lower the rate.");
        }
    }

    private static String percent(double part) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * part);
    }
}
