package girderwatch.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleZoomTest {
    @TempDir
    Path folder;

    @Test
    void aTrainsPageZoomsDownToItsSamples() throws Exception {
        try (Browser browser = new Browser();
                RunningSite site = new RunningSite(folder, """
                site: yard
                sources: [{id: track, type: simulator, trains: [hal-315], rate: 100 Hz, pace: max, count: 2}]
                channels: [{id: mid}]
                details: [{id: flange, channel: mid}]
                """).start()) {
            browser.open(site.url("/"), 1280);
            browser.await(".latest tbody th", "#2");
            JsonNode whole = site.json("/api/trains/1/samples");
            JsonNode part = site.json("/api/trains/1/samples?channel=mid&from=10&to=10.1");
            double peak = whole.get("stress_mpa")
                    .valueStream()
                    .mapToDouble(JsonNode::asDouble)
                    .max()
                    .orElseThrow();
            assertThat(peak)
                    .isCloseTo(
                            site.json("/api/trains/1").at("/details/0/peak_mpa").asDouble(), within(1e-3));
            assertThat(part.get("time_s")).hasSize(11);
            assertThat(site.get("/api/trains/1/samples?channel=top").statusCode())
                    .isEqualTo(400);

            browser.open(site.url("/#/trains/1"), 1280);
            browser.await("main", "Drag across the chart");
            browser.screenshot("train");
            browser.script("""
                    const over = document.querySelector('.u-over'), box = over.getBoundingClientRect();
                    const at = (x) => ({clientX: box.left + x * box.width, clientY: box.top + 50, movementX: 1, bubbles: true});
                    over.dispatchEvent(new MouseEvent('mousedown', at(0.4)));
                    over.dispatchEvent(new MouseEvent('mousemove', at(0.41)));
                    over.dispatchEvent(new MouseEvent('mouseup', at(0.41)));""");
            browser.await("main", "Every sample is shown, at 100 Hz");
            browser.screenshot("train-zoomed");
            assertThat(browser.errors()).isEmpty();
        }
    }
}
