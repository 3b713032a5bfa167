package girderwatch.records.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.common.InputException;
import girderwatch.config.source.FileSection;
import girderwatch.config.source.SourcePlan;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.records.LoggerSamples;
import girderwatch.records.RecordSamples;
import girderwatch.records.column.ReadOptions;
import girderwatch.testing.Await;
import girderwatch.testing.Needs;
import girderwatch.units.Units;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileSourceTest {
    private static final Instant START = Instant.parse("2024-03-05T23:59:58Z");
    private static final String HEADER = "time,g1 (MPa)\n";

    @TempDir
    Path folder;

    /** Every value given so far, with "gap N" for N intervals missed. */
    private final List<Object> given = new ArrayList<>();

    private byte[] position;

    @Test
    void takesRateUnitsAndDatesFromARealRecord() throws IOException {
        SourcePlan plan = plan("path: " + Needs.shared("field/rdso-truss-40kmh.txt"), "[{input: s21}, {input: 6}]");
        SampleBlock block = new SampleBlock(2, 10_000);

        try (Source source = plan.opener().open(null)) {
            source.read(block);
        }

        assertThat(plan.rateHz()).isEqualTo(250);
        assertThat(plan.units().get(0).orElseThrow().symbol()).isEqualTo("m/m");
        assertThat(Instant.ofEpochMilli(block.startMillis())).isEqualTo("2022-05-30T12:53:45.557Z");
        assertThat(block.values(0)[0]).isEqualTo(block.values(1)[0]).isEqualTo(2.396449e-7);
        assertThat(plan("path: " + Needs.shared("field/lerelva-train.txt"), "[{input: 2}]")
                        .rateHz())
                .isEqualTo(1024);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 100, 333})
    void resumesAfterAnyBlockJustAsIfUnbroken(int capacity) throws IOException {
        write("in/b.csv", HEADER + dated(0, 40) + dated(30, 40) + dated(50, 300));
        write("in/a.csv", HEADER + dated(280, 400));
        write("in/c.csv", HEADER + dated(410, 420));
        List<Object> expected = values(0, 40);
        expected.add("gap 10");
        expected.addAll(values(50, 400));
        expected.add("gap 10");
        expected.addAll(values(410, 420));

        SourcePlan plan = plan("path: in", "[{}]");
        for (boolean more = true; more; ) {
            try (Source source = plan.opener().open(position)) {
                for (int blocks = 0; more && blocks < 1 + 40 / capacity; blocks++) {
                    more = take(source, capacity);
                }
            }
        }

        assertThat(given).isEqualTo(expected);
    }

    @Test
    void neverCountsAFileAgainUnderAnyNameOrPacking() throws IOException {
        String text = "t,g1\n" + relative(0, 500);
        write("a.csv", text);
        replay("path: a.csv");
        write("in/renamed.txt", text.replace("\n", "\r\n"));
        Files.write(folder.resolve("in/copy.gz"), RecordSamples.gzip(text.getBytes(UTF_8)));

        replay("path: a.csv");
        replay("path: in");
        replay("path: in/*.gz");

        assertThat(given).isEqualTo(values(0, 500));
    }

    @Test
    void aCopyFromBeforeAFileGrewIsNotCountedEither() throws IOException {
        write("backup.csv", "t,g1\n" + relative(0, 300));
        for (int rows = 300; rows <= 500; rows += 100) {
            write("a.csv", "t,g1\n" + relative(0, rows));
            replay("path: a.csv");
        }
        replay("path: backup.csv");
        replay("path: a.csv");

        assertThat(given).isEqualTo(values(0, 500));
    }

    @Test
    void theFirstPartOfAFileThatIsStillThereIsNotCountedAgain() throws IOException {
        write("in/a.csv", "t,g1\n" + relative(0, 500));
        replay("path: in");
        write("in/b.csv", "t,g1\n" + relative(0, 300));
        replay("path: in");
        assertThat(given).isEqualTo(values(0, 500));

        write("in/c.csv", "t,g1\n" + relative(0, 280) + relative(281, 300));
        replay("path: in");
        assertThat(given).hasSize(500 + 299 + 1).contains("gap 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFileWithinAnothersTimesIsARepeatOnlyIfItsValuesAre(boolean dates) throws IOException {
        String inner = HEADER + (dates ? dated(100, 200) : relative(100, 200));
        write("in/a.csv", HEADER + (dates ? dated(0, 400) : relative(0, 400)));
        write("in/b.csv", inner);
        replay("path: in");
        assertThat(given).isEqualTo(values(0, 400));

        write("in/c.csv", inner.replace(".125", ".625"));
        replay("path: in");
        assertThat(given).hasSize(500).endsWith(199.625);
    }

    @Test
    void aFileThatFillsAnothersGapIsCounted() throws IOException {
        write("in/a.csv", HEADER + dated(0, 50) + dated(90, 120));
        write("in/b.csv", HEADER + dated(50, 90));

        replay("path: in");

        assertThat(given).containsAll(values(0, 120)).doesNotHaveDuplicates();
    }

    @Test
    void rowsThatTheEarlierFileLacksDoNotMakeAnOverlapNew() throws IOException {
        write("in/a.csv", HEADER + dated(0, 300) + dated(350, 1000));
        write("in/b.csv", HEADER + dated(200, 1500));

        replay("path: in");

        assertThat(given)
                .containsAll(values(0, 300))
                .containsAll(values(350, 1500))
                .doesNotHaveDuplicates();
    }

    /** The positions are those that release 0.1.0 saved after the first 300 rows, whose times it misread. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            millis,g1 (MPa) | #0,#.125 | eJxz8/RhrP8PAQ0MMABnMTKwJuolF5dBeHwFDGzJilPXGjwCyQBhFCNUmc61GYcS/mSdv91ya+0OBgaOIFcfxxDPMFe4iQxMOzQf+zA4T53AAAD0gh1e
            time_ns,g1 (MPa) | #0000,#.125 | eJxz8/RhrP8PAQ0MMABnMTKwJuolF5dBeIJfGdiSFaduKlgEkgHCKEaoMh0za4VHCsl1cxuNYnoZGDiCXH0cQzzDXOEmcs1Pnv/gAYPz1AkMAJgFG44=
            time,T,g1 (MPa) | #,20.#,#.125 | eJxz8/RhrP8PAQ0MMABnMTKwJuolF5dBeKJcDGzJilM36yiBZJgYGKMYocp0znRObU3LiFo+/3jTawYGjiBXH8cQzzBXoBzLCvETIDUsO19pHHCeOoEBAJM2HPg=
            """)
    void aFileThatTheFirstReleaseCountedIsContinued(String header, String row, String saved) throws IOException {
        write(
                "a.csv",
                IntStream.range(0, 400)
                        .mapToObj(i -> row.replace("#", String.valueOf(i)))
                        .collect(Collectors.joining("\n", header + "\n", "\n")));
        position = Base64.getDecoder().decode(saved);

        replay(plan("path: a.csv", "[{input: g1}]"));

        assertThat(given).isEqualTo(values(300, 400));
    }

    /** The position is spelt out as release 0.2.0 wrote it: two files listed, and older ones known only by their starts. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aPositionOfFormat1CountsNothingTwiceAndNoLongerHidesFilesBehindAFalseDate(boolean falseDate)
            throws IOException {
        for (int i = 0; i < 6; i++) {
            write("in/" + i + ".csv", HEADER + dated(10 * i, 10 * i + 10));
        }
        Instant lastUnlisted = falseDate ? Instant.parse("2136-03-05T23:59:58Z") : START.plusMillis(100);
        if (falseDate) {
            write("in/false.csv", HEADER + dated(0, 10).replace("2024", "2136"));
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new DeflaterOutputStream(bytes))) {
            out.writeInt(0x46494C01);
            out.writeLong(START.toEpochMilli() * 1_000_000);
            out.writeLong(lastUnlisted.toEpochMilli() * 1_000_000);
            out.writeUTF("");
            out.writeLong(Long.MIN_VALUE);
            out.writeShort(2);
            for (int i = 2; i < 4; i++) {
                Path file = folder.resolve("in/" + i + ".csv");
                out.writeUTF(i + ".csv");
                out.writeLong(Files.size(file));
                out.writeLong(Files.getLastModifiedTime(file).to(TimeUnit.MICROSECONDS));
                out.write(new byte[] {1, 0, 1, 0, 1, 0, 1, 'Z', 1});
                out.writeLong(10);
                out.write(new byte[13]);
                out.writeUTF("DATED");
                out.writeLong(START.plusMillis(100L * i).toEpochMilli() * 1_000_000);
                out.writeLong(START.plusMillis(100L * i + 90).toEpochMilli() * 1_000_000);
                out.writeFloat(10 * i + 9.125f);
            }
        }
        position = bytes.toByteArray();
        replay("path: in");
        replay("path: in");
        assertThat(given).isEqualTo(values(40, 60));
    }

    @Test
    void aUnitForTheWholeFileSparesItsThermometers() throws IOException {
        write(
                "a.csv",
                "# unit: microstrain\ntime,g1,T1,T_air\n" + relative(0, 20).replace("\n", ",20,18\n"));

        assertThat(plan("path: a.csv", "[{input: g1}, {input: T1}, {input: T_air}]")
                        .units())
                .containsExactly(Units.find("µε"), Optional.empty(), Optional.empty());
    }

    @Test
    void aDownloadThatIsStillBeingWrittenAddsOnlyItsNewRows() throws Exception {
        write("in/a.csv", HEADER + dated(0, 1000));
        Path download = write("in/b.csv", HEADER + dated(200, 600));
        try (Source source = plan("path: in, follow: true", "[{}]").opener().open(null)) {
            follow(source, 1000);
            take(source, 64);
            Files.writeString(download, dated(600, 1100), APPEND);
            follow(source, 1100);
        }

        assertThat(given).isEqualTo(values(0, 1100));
    }

    @Test
    void countsALateFileHoweverManyFollowItAndSaysWhatItMayBeMixingUp() throws IOException {
        for (int i = 0; i < 130; i++) {
            write("in/" + i + ".csv", HEADER + dated(20 * i, 20 * i + 10));
        }
        assertThat(notes()).noneMatch(note -> note.contains("left out"));

        Files.setLastModifiedTime(
                write("in/late.csv", HEADER + dated(10, 20)),
                FileTime.from(Instant.now().plusSeconds(60)));
        write("in/next.csv", HEADER + dated(3000, 3010));
        write("in/other.csv", HEADER.replace("g1", "g2") + dated(3010, 3020));

        given.clear();
        assertThat(notes()).anyMatch(note -> note.contains("other.csv: column 2 'g2' is counted on from 'g1'"));
        assertThat(given).containsAll(values(10, 20));
    }

    @Test
    void givesNoRowUntilEachOfItsChannelsIsWritten() throws IOException {
        byte[] whole = LoggerSamples.rpc3();
        for (int lacking : new int[] {7, 0}) {
            Files.write(folder.resolve("a.rsp"), Arrays.copyOf(whole, whole.length - lacking));
            try (Source source =
                    plan("path: a.rsp", "[{input: 1}, {input: b}]").opener().open(position)) {
                SampleBlock block = new SampleBlock(2, 64);
                source.read(block);
                Arrays.stream(block.values(1), 0, block.length()).forEach(given::add);
                position = block.position().get();
            }
        }

        assertThat(given).containsExactly(5.0, 10.0, 15.0, 20.0, 25.0, 30.0);
    }

    @Test
    void continuesAFileThatWasCutAtAnyByte() throws IOException {
        String text = "t,g1\n" + relative(0, 30);
        for (int cut = text.length() - 45; cut <= text.length(); cut++) {
            given.clear();
            position = null;
            write("a.csv", text.substring(0, cut));
            replay("path: a.csv");
            write("a.csv", text + relative(30, 35));
            replay("path: a.csv");

            assertThat(given).as("cut at %d", cut).isEqualTo(values(0, 35));
        }
    }

    @Test
    void aLastValueThatGrowsDoesNotMakeTheFileNew() throws IOException {
        write("a.txt", "1\n5\n2\n1");
        replay("path: a.txt, rate: 1 Hz");
        write("a.txt", "1\n5\n2\n12\n7\n");
        replay("path: a.txt, rate: 1 Hz");

        assertThat(given).containsExactly(1.0, 5.0, 2.0, 1.0, 7.0);
    }

    @Test
    void continuesAnArrayThatWasSavedLonger() throws IOException {
        Files.write(folder.resolve("a.npy"), RecordSamples.npy(1, 2, 3));
        replay("path: a.npy, rate: 1 Hz");
        Files.write(folder.resolve("a.npy"), RecordSamples.npy(1, 2, 3, 4));
        replay("path: a.npy, rate: 1 Hz");

        assertThat(given).containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFileThatIsEditedOrShortenedAddsNothing(boolean dates) throws IOException {
        String text = HEADER + (dates ? dated(0, 900) : relative(0, 900));
        Path file = write("a.csv", text);
        FileTime modified = Files.getLastModifiedTime(file);
        replay("path: a.csv");
        write("a.csv", text.replace(",700.125", ",701.125"));
        Files.setLastModifiedTime(file, modified);
        replay("path: a.csv");
        write("a.csv", text);
        replay("path: a.csv");

        for (int[] part : new int[][] {{0, 400}, {300, 900}, {0, 100}}) {
            write("a.csv", HEADER + (dates ? dated(part[0], part[1]) : relative(part[0], part[1])));
            replay("path: a.csv");
        }
        assertThat(given).isEqualTo(values(0, 900));
        write("a.csv", text.replace(",7.125", ",8.125") + (dates ? dated(900, 950) : relative(900, 950)));
        replay("path: a.csv");
        assertThat(given).isEqualTo(values(0, 950));
    }

    @Test
    void otherValuesUnderACountedNameAreNewDataWithoutDatesAndAreRefusedWithThem() throws IOException {
        for (String fraction : List.of(".125", ".625")) {
            write("latest.csv", HEADER + relative(0, 900).replace(".125", fraction));
            replay("path: latest.csv");
        }
        assertThat(given).hasSize(1800);

        given.clear();
        write("in/a.csv", HEADER + dated(0, 900));
        replay("path: in");
        Path file = write("in/a.csv", HEADER + dated(0, 800).replace(".125", ".6255"));
        assertThatThrownBy(() -> replay("path: in")).hasMessageContainingAll("a.csv", "give it another name");
        Files.move(file, folder.resolve("in/b.csv"));
        replay("path: in");
        assertThat(given).hasSize(1700);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "NAN"})
    void soundChannelsDecideWhatOverlapsWhenTheFirstIsDead(String dead) throws IOException {
        for (boolean gone : new boolean[] {false, true}) {
            String in = "in" + gone;
            position = null;
            long rows = 0;
            List<String> files = List.of(dated(0, 600), dated(100, 500).replace(".125", ".625"), dated(300, 700));
            for (int i = 0; i < files.size(); i++) {
                Path file = write(
                        in + "/" + i + ".csv",
                        "time,g0 (MPa),g1 (MPa)\n" + files.get(i).replace("Z,", "Z," + dead + ","));
                try (Source source = plan("path: " + in, "[{input: g0}, {input: g1}]")
                        .opener()
                        .open(position)) {
                    for (SampleBlock block = new SampleBlock(2, 64); source.read(block); block.clear()) {
                        rows += block.length();
                        position = block.position().get();
                    }
                }
                if (gone) {
                    Files.delete(file);
                }
            }
            assertThat(rows).isEqualTo(600 + 400 + 100);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDownloadThatSpansCountedFilesAddsWhatLiesBeforeBetweenAndAfterThem(boolean dates) throws IOException {
        for (int[] part : new int[][] {{300, 400}, {600, 700}, {100, 900}}) {
            write("in/" + part[0] + ".csv", HEADER + (dates ? dated(part[0], part[1]) : relative(part[0], part[1])));
            replay("path: in");
        }
        assertThat(given).filteredOn(Double.class::isInstance).containsExactlyInAnyOrderElementsOf(values(100, 900));
    }

    @Test
    void anOverlappingDownloadThatIsCopiedInWhileItIsReadGivesEachRowOnce() throws Exception {
        write("in/a.csv", HEADER + dated(0, 20_000));
        String text = HEADER + dated(2000, 24_000);
        try (Source source = plan("path: in, follow: true", "[{}]").opener().open(null)) {
            follow(source, 20_000);
            Path download = write("in/b.csv", "");
            for (int at = 0; at < text.length(); at += 100_003) {
                Files.writeString(download, text.substring(at, Math.min(text.length(), at + 100_003)), APPEND);
                take(source, 64);
                take(source, 64);
            }
            follow(source, 24_000);
        }
        assertThat(given).isEqualTo(values(0, 24_000));
    }

    @Test
    void aLaterDownloadOfTheLoggersMemoryAddsOnlyItsNewRows() throws IOException {
        write("a.csv", HEADER + dated(0, 100));
        replay("path: a.csv");
        write("a.csv", HEADER + dated(60, 150));
        replay("path: a.csv");

        assertThat(given).isEqualTo(values(0, 150));
    }

    @Test
    void aChangedConfigurationCountsNothingAgain() throws IOException {
        write("a.csv", "time,g1,g2\n" + dated(0, 20).replace("Z,", ",").replace("\n", ",1\n"));
        replay(plan("path: a.csv", "[{input: g1}]"));
        replay(plan("path: a.csv, time-zone: Europe/Oslo", "[{input: g2}]"));

        assertThat(given).isEqualTo(values(0, 20));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void countedFilesAreNotOpenedAgainAndTheirCopiesAddNothing(boolean dates) throws IOException {
        for (int i = 0; i < 200; i++) {
            String rows = dates
                    ? dated(10 * i, 10 * i + 10)
                    : relative(10 * i, 10 * i + 10).replaceAll(".*,", "");
            write("in/run" + i + ".csv", (dates ? HEADER : "") + rows);
        }
        replay("path: in, rate: 100 Hz");
        Files.copy(folder.resolve("in/run5.csv"), folder.resolve("in/run5-copy.csv"));
        replay("path: in, rate: 100 Hz");
        for (int i = 1; i < 200; i++) {
            Path file = folder.resolve("in/run" + i + ".csv");
            FileTime modified = Files.getLastModifiedTime(file);
            Files.setLastModifiedTime(
                    Files.writeString(file, "x".repeat((int) Files.size(file) - 4) + "\n9\n9"), modified);
        }
        replay("path: in, rate: 100 Hz");

        assertThat(given).isEqualTo(values(0, 2000));
        assertThat(position.length).isLessThan(200 * 50);
    }

    @Test
    void followsAFolderThatALoggerWritesTo() throws Exception {
        Files.createDirectory(folder.resolve("in"));
        SourcePlan plan = plan("path: in, follow: true, rate: 100 Hz", "[{unit: MPa}]");
        try (Source source = plan.opener().open(null)) {
            Path file = write("in/a.csv", HEADER + dated(0, 5));
            follow(source, 5);
            Files.writeString(file, dated(5, 301).replaceFirst("25\n$", ""), APPEND);
            follow(source, 300);
            Files.writeString(file, "25\n" + dated(301, 400).strip(), APPEND);
            follow(source, 399);
            write("in/broken.csv", HEADER + dated(400, 401) + "nonsense\n" + dated(401, 402));
            write("in/b.csv", HEADER + dated(400, 450));
            follow(source, 450);
        }

        assertThat(given).isEqualTo(values(0, 450));
    }

    @Test
    void namesTheKeyAtFault() throws IOException {
        write("a.csv", HEADER + dated(0, 20));
        write("b.txt", "1\n2\n");
        write("c.csv", "time,g1\n05/03/2024 10:00:00,1\n05/03/2024 10:00:01,2\n");

        refused("path: a.csv", "[{input: g2}]", "channels[1].input", "did you mean 'g1'");
        refused("path: a.csv, rate: 50 Hz", "[{}]", "source.rate", "100 Hz");
        refused("path: b.txt", "[{}]", "source.rate: is required", "no times");
        refused("path: none.csv", "[{}]", "source.path", "no such file");
        refused("path: c.csv", "[{}]", "ambiguous", "'dates:'");
        assertThat(plan("path: c.csv, dates: mdy", "[{}]").rateHz()).isEqualTo(1);
    }

    private void refused(String keys, String channels, String... parts) {
        assertThatThrownBy(() -> plan(keys, channels))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(parts);
    }

    private void follow(Source source, int values) throws Exception {
        Await.until(
                "the source gives " + values + " values",
                () -> take(source, Math.max(1, values - given.size())) && given.size() >= values);
        assertThat(given).hasSize(values);
    }

    private void replay(String keys) throws IOException {
        replay(plan(keys, "[{}]"));
    }

    private List<String> notes() throws IOException {
        List<String> notes = new ArrayList<>();
        RecordSelection all =
                new RecordSelection(List.of(folder.resolve("in")), List.of(Optional.empty()), "", ReadOptions.DETECT);
        drain(FileSourcePlan.survey(all, false).open(100, List.of(Units.find("MPa")), position, notes::add));
        return notes;
    }

    private void replay(SourcePlan plan) throws IOException {
        drain(plan.opener().open(position));
    }

    private void drain(Source source) throws IOException {
        try (source) {
            for (boolean more = true; more; ) {
                more = take(source, 64);
            }
        }
    }

    private boolean take(Source source, int capacity) {
        SampleBlock block = new SampleBlock(1, capacity);
        try {
            boolean more = source.read(block);
            if (block.missedBefore() > 0) {
                given.add("gap " + block.missedBefore());
            }
            IntStream.range(0, block.length()).forEach(i -> given.add(block.values(0)[i]));
            position = block.position() == null ? position : block.position().get();
            return more;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private SourcePlan plan(String keys, String channels) {
        ConfigNode root =
                YamlReader.parse(folder.resolve("site.yaml"), "source: {" + keys + "}\nchannels: " + channels);
        return FileSection.parse(root.get("source"), root.get("channels").items(), true);
    }

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static List<Object> values(int from, int to) {
        return new ArrayList<>(
                IntStream.range(from, to).mapToObj(i -> i + 0.125).toList());
    }

    private static String dated(int from, int to) {
        StringBuilder rows = new StringBuilder();
        IntStream.range(from, to).forEach(i -> rows.append(START.plusMillis(10L * i) + "," + (i + 0.125) + "\n"));
        return rows.toString();
    }

    private static String relative(int from, int to) {
        StringBuilder rows = new StringBuilder();
        IntStream.range(from, to)
                .forEach(i -> rows.append(String.format(Locale.ROOT, "%.2f,%.3f\n", i / 100.0, i + 0.125)));
        return rows.toString();
    }
}
