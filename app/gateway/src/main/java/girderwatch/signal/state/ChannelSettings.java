package girderwatch.signal.state;

import girderwatch.checkpoint.Format1Channels;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.signal.gauge.Screening;
import java.util.LinkedHashMap;
import java.util.Map;

/** The settings on which a channel's detectors and filters depend. If one changes, they learn the signal again. */
public final class ChannelSettings {
    private ChannelSettings() {}

    public static Map<String, Double> of(ChannelSpec spec, double rateHz) {
        Screening screening = spec.screening();
        Map<String, Double> settings = new LinkedHashMap<>();
        settings.put("rate_hz", rateHz);
        settings.put("hardware", spec.hardware() ? 1.0 : 0.0);
        settings.put("screened", screening.enabled() ? 1.0 : 0.0);
        settings.put("max_reading_mpa", screening.maxReading());
        settings.put("max_stress_mpa", screening.maxStress());
        settings.put("jump_mpa", screening.jump());
        settings.put("noise_mpa", screening.noise());
        settings.put("stuck_after_s", screening.stuckAfter());
        settings.put("recover_after_s", screening.recoverAfter());
        settings.put("low_pass_hz", spec.filters().lowPassHz());
        settings.put("notch_hz", spec.filters().notchHz());
        return settings;
    }

    /** Whether stored settings are the present ones. */
    public static boolean same(Map<String, Double> stored, Map<String, Double> present) {
        return stored.equals(present) || stored.equals(Format1Channels.digestOf(present));
    }
}
