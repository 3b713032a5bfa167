package girderwatch.store;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.fatigue.forecast.Spectrum;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.store.history.RowSelection;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All that a store says of what was counted, without the labels of time. Two runs over one record must have equal
 * outcomes, to the last bit.
 *
 * @param totals by keys such as {@code g1/damage}
 */
record ReplayOutcome(
        Map<String, Double> totals, Map<String, Spectrum> spectra, List<String> passages, List<String> alarms) {
    static ReplayOutcome of(Path state) {
        try (StoreReader reader = StoreReader.open(state)) {
            SiteStatus status = reader.status().orElseThrow();
            Map<String, Spectrum> spectra = new TreeMap<>();
            status.details()
                    .forEach(detail ->
                            spectra.put(detail.id(), reader.saved().spectrum(detail.id(), 0, Long.MAX_VALUE)));
            return new ReplayOutcome(
                    totals(status),
                    spectra,
                    reader.passages(RowSelection.ALL).stream()
                            .map(StoreReader.Numbered::value)
                            .map(passage -> passage.number() + " " + passage.details())
                            .toList(),
                    reader.alarms(RowSelection.ALL).stream()
                            .map(StoreReader.Numbered::value)
                            .filter(alarm -> alarm.detail() != null)
                            .map(alarm -> alarm.id() + " " + alarm.change() + " " + alarm.value())
                            .toList());
        }
    }

    static Map<String, Double> totals(SiteStatus status) {
        Map<String, Double> totals = new TreeMap<>();
        status.channels().forEach(channel -> totals.put(channel.id() + "/samples", (double) channel.samples()));
        for (DetailStatus detail : status.details()) {
            totals.put(detail.id() + "/cycles", detail.cycles());
            totals.put(detail.id() + "/max_range_mpa", detail.maxRangeMpa());
            totals.put(detail.id() + "/effective_range_mpa", detail.effectiveRangeMpa());
            totals.put(detail.id() + "/damage", detail.miner().damage());
            if (detail.crack() != null) {
                totals.put(detail.id() + "/depth_mm", detail.crack().depthMm());
                totals.put(detail.id() + "/length_mm", detail.crack().lengthMm());
            }
        }
        return totals;
    }

    void assertEqualTo(ReplayOutcome expected) {
        assertThat(totals).containsExactlyEntriesOf(expected.totals);
        assertThat(passages).containsExactlyElementsOf(expected.passages);
        assertThat(alarms).containsExactlyElementsOf(expected.alarms);
        assertThat(spectra).isEqualTo(expected.spectra);
    }
}
