package girderwatch.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class ChartTest {
    private static final double[] UNIT = {0, 1};

    @Test
    void linearTicksAreRoundAndCoverTheData() {
        assertThat(labels(Axis.linear(""), -0.13, 0.61))
                .containsExactly("−0.2", "−0.1", "0", "0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7");
        assertThat(labels(Axis.linear("").including(0), 2.1e6, 3.9e6)).startsWith("0", "5×10⁵", "10⁶", "1.5×10⁶");
        assertThat(labels(Axis.linear("").from(-1).to(0.9), -7, 7)).containsExactly("−1", "−0.5", "0", "0.5");
    }

    @Test
    void logTicksSuitTheNumberOfDecades() {
        assertThat(labels(Axis.log(""), 3e4, 8e7)).containsExactly("10⁴", "10⁵", "10⁶", "10⁷", "10⁸");
        assertThat(labels(Axis.log(""), 41, 180)).containsExactly("20", "50", "100", "200");
        assertThat(labels(Axis.log(""), 100, 135)).startsWith("100", "105").endsWith("135");
    }

    @Test
    void timeTicksFallOnTheCalendar() {
        assertThat(labels(Axis.time(""), at("2025-11-02T00:00:00Z"), at("2026-03-25T00:00:00Z")))
                .containsExactly("Dec 2025", "Jan 2026", "Feb 2026", "Mar 2026");
        assertThat(labels(Axis.time(""), at("2025-01-01T21:10:00Z"), at("2025-01-02T02:00:00Z")))
                .containsExactly("1 Jan 22:00", "23:00", "2 Jan", "01:00", "02:00");
        assertThat(labels(Axis.time(""), at("2026-06-01T00:00:00Z"), at("2091-01-01T00:00:00Z")))
                .startsWith("2030", "2040");
    }

    @Test
    void aLineRunsFromCornerToCornerAndBreaksAtWhatIsUnknown() throws Exception {
        Chart chart = new Chart("", Axis.linear(""), Axis.log(""))
                .line("", new double[] {0, 1, 2, 3, 4}, new double[] {1, 10, Double.NaN, 1000, 1e4});
        List<Element> paths = elements(chart, "path");
        assertThat(paths.get(paths.size() - 1).getAttribute("d")).matches("M0 340L[\\d.]+ 255M[\\d.]+ 85L[\\d.]+ 0");
    }

    @Test
    void textStaysTextAndNothingNeedsAStyleOrAnId() throws Exception {
        String name = "</text><script>&\"x\"";
        Chart chart = new Chart(name + "\0\ud800", Axis.linear(name), Axis.linear(name))
                .line(name, UNIT, UNIT)
                .limitY(name, 0.5);
        assertThat(elements(chart, "text").stream()
                        .filter(text -> text.getTextContent().strip().equals(name)))
                .hasSize(5);
        assertThat(chart.svg()).doesNotContain("<script", "style", " id=", "href", "class=");
    }

    @Test
    void seriesDifferWithoutColour() throws Exception {
        Chart chart = new Chart("", Axis.linear(""), Axis.linear(""));
        IntStream.range(0, 8).forEach(i -> chart.line("", UNIT, UNIT));
        assertThat(elements(chart, "path").stream()
                        .map(path -> path.getAttribute("stroke-dasharray"))
                        .filter(dashes -> !dashes.isEmpty()))
                .hasSize(8)
                .doesNotHaveDuplicates();
    }

    @Test
    void aLongRecordIsThinnedButKeepsItsOnePeak() {
        double[] x = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] y = new Random(1).doubles(x.length).toArray();
        y[123_457] = 8;
        String svg =
                new Chart("", Axis.linear(""), Axis.linear("")).line("", x, y).svg();
        assertThat(svg).hasSizeLessThan(60_000).containsPattern("L[\\d.]+ 0L");
    }

    @Test
    void anyValuesGiveAWellFormedChart() throws Exception {
        double[] odd = {0, -0.0, 1, 1 + 1e-15, -3, 1e-200, 1e-30, 1e30, 1e308, Double.NaN, Double.POSITIVE_INFINITY};
        List<Axis> axes = List.of(
                Axis.linear(""),
                Axis.log(""),
                Axis.time(""),
                Axis.log("").from(5),
                Axis.linear("").to(0));
        Random random = new Random(2);
        for (int i = 0; i < 300; i++) {
            int count = random.nextInt(4);
            double[] x =
                    random.ints(count, 0, odd.length).mapToDouble(k -> odd[k]).toArray();
            double[] y =
                    random.ints(count, 0, odd.length).mapToDouble(k -> odd[k]).toArray();
            Chart chart = new Chart("t", axes.get(i % 5), axes.get(i / 5 % 5))
                    .band("a", x, y, x)
                    .points("c", x, y)
                    .bars("d", x, y, y)
                    .limitX("e", odd[i % odd.length]);
            assertThat(chart.svg()).doesNotContain("NaN", "Infinity").hasSizeLessThan(20_000);
            assertThat(elements(chart, "title")).hasSize(1);
        }
        assertThat(new Chart("", Axis.log(""), Axis.linear("")).svg()).contains("No data");
    }

    @Test
    void aFileThatCannotBeWrittenIsNamed(@TempDir Path folder) {
        Chart chart = new Chart("", Axis.linear(""), Axis.linear(""));
        assertThatThrownBy(() -> chart.write(folder.resolve("absent/chart.svg")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("chart.svg", "folder does not exist");
    }

    @Test
    void itReplacesAChartButNotARecord(@TempDir Path folder) throws IOException {
        Chart chart = new Chart("", Axis.linear(""), Axis.linear(""));
        Path record = Files.writeString(folder.resolve("train.csv"), "g1 (MPa)\n1\n");
        assertThatThrownBy(() -> chart.write(record))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("train.csv", "not replaced");
        assertThat(record).hasContent("g1 (MPa)\n1\n");
        Path earlier = Files.writeString(folder.resolve("chart"), "<svg/>");
        chart.write(earlier);
        assertThat(earlier).hasContent(chart.svg());
    }

    private static double at(String time) {
        return (double) Instant.parse(time).getEpochSecond();
    }

    private static List<String> labels(Axis axis, double... data) {
        return axis.scale(Arrays.stream(data).summaryStatistics(), 8).ticks().stream()
                .map(AxisScale.Tick::label)
                .filter(label -> !label.isEmpty())
                .toList();
    }

    private static List<Element> elements(Chart chart, String tag) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(chart.svg().getBytes(UTF_8)))
                .getElementsByTagName(tag);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
