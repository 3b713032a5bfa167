package girderwatch.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LongTableTest {
    private static final String FIRST = " 300 100Hz -100..100";
    private static final String SECOND = " 300 100Hz -950..-850";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,sensor,value             | {d},{g},{v}                  | 1   | 0    | g%d
            time,sensor,value,unit        | {d},{g},{v},ue               | 1   | 0    | g%d µε
            Zeit;Wo;Wert                  | {d};{g};{v}                  | 1   | 5    | g%d
            Bauteil,Datum,G1              | {g},{d},{v}                  | 300 | 0    | g%d
            Pfeiler,Datum,G1              | {n},{d},{v}                  | 300 | 0    | pfeiler %d
            time,what,v                   | {d},{g},{v}                  | 300 | 3000 | g%d
            time,what,v                   | {d},{g},{v}                  | 20  | 0    | g%d
            time,sensor_id,strain         | {t},{n},{v}                  | 300 | 0    | sensor id %d
            time,node,strain              | {t},{n},{v}                  | 1   | 5    | node %d
            name,tags,time,value          | s,gauge={g},{u},{v}          | 300 | 0    | g%d
            ,result,table,_start,_time,_value,_field | ,,{n},2025-01-01T00:00:00Z,{d},{v},{g} | 300 | 0 | g%d
            ''                            | {u},bridge,{g},pi,{v}        | 1   | 0    | g%d
            ''                            | {t} {n} {v}                  | 1   | 0    | gauge %d
            ''                            | s,gauge={g},host=pi value={v} {u} | 1 | 0  | g%d
            ''                            | {"time":"{d}","sensor":"{g}","v":{v}} | 1 | 0 | g%d
            """)
    void eachGaugeIsAChannel(String header, String row, int turn, int lag, String name) throws IOException {
        Path file = write(header + "\n" + MadeRecords.lines(row, turn, lag));

        assertThat(MadeRecords.channels(file))
                .containsExactly(name.replace("%d", "1") + FIRST, name.replace("%d", "2") + SECOND);
        assertThat(Cli.run("count", file).refusal()).contains("choose one with --column");
    }

    @Test
    void severalColumnsOfEachGauge() throws IOException {
        Path file = write("place,time,a,b\n" + MadeRecords.lines("{g},{d},{v},{w}", 300, 0));

        assertThat(MadeRecords.channels(file))
                .containsExactly("g1/a" + FIRST, "g1/b" + SECOND, "g2/a" + SECOND, "g2/b" + FIRST);
        assertThat(Cli.run("count", file, "--column=a").refusal()).contains("3 'g1/a', 5 'g2/a'");
    }

    @Test
    void aStatusOrATrainIsNoGauge() throws IOException {
        String states = MadeRecords.lines("{d},{v},calm", 0, 0).replaceAll("(,-?[6-9]\\d\\.\\d+),calm", "$1,busy");

        assertThat(MadeRecords.channels(write("time,g,x\n" + states))).containsExactly("g" + FIRST);
        assertThat(MadeRecords.channels(write("train,time,g\n" + MadeRecords.lines("{g},{t},{v}", 300, 0))))
                .containsExactly("g 600 100Hz -950..100");
        assertThat(MadeRecords.channels(folder.resolve("a.csv"), "--gauge-column=train"))
                .containsExactly("g1" + FIRST, "g2" + SECOND);
        assertThat(MadeRecords.channels(
                        write("sensor,time,g\n" + MadeRecords.lines("{g},{t},{v}", 300, 3000)), "--gauge-column=none"))
                .containsExactly("g 600 100Hz -950..100");
    }

    @Test
    void aRowsOwnNumberOrAGaugesOwnColumnIsNoLabel() throws IOException {
        assertThat(MadeRecords.channels(write("point,time,g\n" + MadeRecords.lines("P{i},{t},{v}", 0, 0))))
                .containsExactly("g" + FIRST);
        assertThat(MadeRecords.channels(write("time,ch 1,ch 2\n" + MadeRecords.lines("{t},{n},{v}", 1, 5))))
                .hasSize(2)
                .allMatch(channel -> channel.contains(" 600 "));
    }

    @Test
    void aShortGaugeDeepInALargeFileIsNotJoinedToTheOther() throws IOException {
        String many = IntStream.range(0, 90_000)
                .mapToObj(i -> i + ",the first gauge," + i % 7 + "\n")
                .collect(Collectors.joining());
        Path file = write("time,sensor,value\n" + many + "0,other,900\n" + many);

        assertThat(Cli.run("count", file).refusal()).contains("line 90002", "--gauge-column");
        assertThat(Cli.run("count", file, "--gauge-column=sensor").refusal()).contains("'other'");
    }

    @Test
    void theFilesOfDifferentGaugesAreNotOneHistory() throws IOException {
        write("time,sensor,value\n" + MadeRecords.lines("{t},north,{v}", 0, 0));
        Files.writeString(folder.resolve("b.csv"), "time,sensor,value\n" + MadeRecords.lines("{t},south,{w}", 0, 0));

        assertThat(Cli.run("count", folder).refusal()).contains("'north'", "'south'");
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 5", "1, 8", "300, 0"})
    void aSourcesChannelsEachGetTheirOwnRows(int turn, int lag) throws IOException {
        write("time,sensor,value (MPa)\n"
                + MadeRecords.lines("{d},{g},{v}", turn, lag).replaceFirst(".*:01(\\.00\\d)?Z,g2.*\n", ""));
        Path site = Files.writeString(folder.resolve("site.yaml"), """
                site: s
                sources: [{id: l, type: file, path: a.csv, gauge-column: sensor}]
                channels:
                  - {id: b, source: l, input: g2, zero: none, screen: off}
                  - {id: a, source: l, input: g1, zero: none, screen: off}
                details: [{id: a, channel: a, sn: {curve: "en1993:71"}}, {id: b, channel: b, sn: {curve: "en1993:71"}}]
                """);
        JsonNode status = Cli.run("analyze", site, "--json").json();

        assertThat(status.get("channels").findValuesAsText("samples")).containsExactly("300", "300");
        assertThat(status.at("/details/0/max_range_mpa").asDouble()).isCloseTo(200, within(0.01));
        assertThat(status.at("/details/1/max_range_mpa").asDouble()).isCloseTo(100, within(0.01));
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("a.csv"), text);
    }
}
