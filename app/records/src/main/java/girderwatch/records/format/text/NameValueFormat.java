package girderwatch.records.format.text;

import girderwatch.records.column.ColumnHeading;
import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.cell.CellNumbers;
import girderwatch.records.format.cell.LineSplitter;
import girderwatch.records.input.GeneratedText;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.TextDecoding;
import girderwatch.units.Units;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Text in which each value has its name beside it: {@code g1:12,g2:7} as Arduino's plotter takes it, {@code g1=12 g2=7}, a
 * JSON object on each line, and InfluxDB's line protocol, which Telegraf writes. It is read as a table with a column for each
 * name that recurs in the first lines. Lines that follow each other are one row for as long as no name comes twice.
 */
public final class NameValueFormat extends GeneratedText {
    private static final int MAX_NAMES = 256;
    private static final String TIME = "time";
    private static final String NAME = "(\\p{L}[^\\s:=,;{}\"]{0,60}+(?: [^\\s:=,;{}\"]{1,20}+){0,3}?|_\\w{1,60}+)";
    /** A value is in quotes, or a date, or has no space in it but before a unit. */
    private static final Pattern PAIR = Pattern.compile(
            "\\G[\\s,;|>{}\"]*+(?:\\w++\" ?: ?\\{\\s*+\"?)?" + NAME + "\"? ?[:=] *+"
                    + "(\"[^\"]*+\"|\\d{4}-\\d\\d-\\d\\d[T ][\\d:.]++\\S*?(?=[\\s,;]|$)|[^\\s,;|{}\"]++(?: ([^\\s\\d,;|:={}][^\\s,;|:={}]*+)(?=[,;|\t]|$| \\S))?)");
    /** The time that a serial monitor or a logger puts before a line. */
    private static final Pattern STAMP = Pattern.compile(
            "\\[?((?:\\d{4}-\\d\\d-\\d\\d[T ])?\\d\\d:\\d\\d:[\\d.]++Z?|\\d++(?:\\.\\d++)?(?=[,;\\s]))]?(?: ?->)?");

    private static final Pattern POINT = Pattern.compile(
            "((?:[^\\s,=:\\\\]|\\\\.){1,200}+)((?:,(?:[^\\s\\\\]++|\\\\.){1,50}+)?) (\\S+?=.*?)(?: (\\d{9,19}))?");
    private static final Pattern ASSIGNMENT =
            Pattern.compile("((?:[^,=\\\\]|\\\\.){1,200}+)=(\"[^\"]*+\"|(?:[^,\\\\]|\\\\.){0,200}+)");

    private final LineSplitter lines;
    private final List<String> names;
    private final boolean lineProtocol;
    private final boolean refusesTorn;
    private final Map<String, String> row = new HashMap<>();
    /** The lines that have been read and not yet written, so that each row has the number of its last line. */
    private int unwritten;

    private NameValueFormat(RecordInput input, List<String> names, boolean lineProtocol, ReadOptions options)
            throws IOException {
        this.refusesTorn = !options.skipsTornLines();
        this.lines = new LineSplitter(input.name(), input.openText(), LineSplitter.WHOLE);
        this.names = names;
        this.lineProtocol = lineProtocol;
    }

    /** Whether most of the later lines are such pairs. Where spaces alone part names and numbers, the lines are an ordinary table. */
    public static boolean recognises(String start) {
        // Most tables have neither mark, and need no pattern.
        if (start.indexOf(':') < 0 && start.indexOf('=') < 0) {
            return false;
        }
        List<String> all = start.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        List<String> later = all.subList(Math.max(all.size() / 2, all.size() - 20), all.size());
        List<String> judged = later.size() > 1 ? later.subList(0, later.size() - 1) : later;
        return all.size() > 1
                && judged.stream()
                                .filter(line -> isPoint(line)
                                        || (!line.matches("(\\S++\\s++)?(\\S*[:=]\\s++[-+.\\deE]++\\s*+){1,256}")
                                                && hasNumber(pairs(line))))
                                .count()
                        > 0.8 * judged.size();
    }

    public static OpenedRecord open(TextPreview text, ReadOptions options) throws IOException {
        List<String> first =
                text.rows(LineSplitter.WHOLE).stream().map(TextRow::whole).toList();
        boolean lineProtocol = first.stream().filter(NameValueFormat::isPoint).count() > first.size() / 2;
        Map<String, Integer> counts = new LinkedHashMap<>();
        Map<String, String> units = new HashMap<>();
        // Any point may bring a new tag or field, so all of them are looked at.
        try (LineSplitter lines =
                new LineSplitter(text.input().name(), text.input().openText(), LineSplitter.WHOLE)) {
            while ((lineProtocol || lines.number() < first.size()) && counts.size() <= MAX_NAMES && lines.next()) {
                (lineProtocol ? point(lines.whole()) : pairs(lines.whole())).forEach((name, value) -> {
                    counts.merge(name, 1, Integer::sum);
                    Optional.ofNullable(CellNumbers.unitIn(value))
                            .ifPresent(unit -> units.putIfAbsent(name, unit.symbol()));
                });
            }
        }
        List<String> names = counts.keySet().stream()
                .filter(name -> lineProtocol || counts.getOrDefault(name, 0) > 1)
                .toList();
        if (counts.size() > MAX_NAMES || names.isEmpty()) {
            return DelimitedText.open(text, "text", SeparatorFinder.find(text, options.decimal()), options);
        }
        RecordInput table = text.input()
                .derived(text.input().name(), () -> new NameValueFormat(text.input(), names, lineProtocol, options));
        List<ColumnHeading> headings = names.stream()
                .map(name -> ColumnHeading.of(name, units.getOrDefault(name, "")))
                .toList();
        TextLayout layout = TextLayout.of('\t', new TextPreview(table).rows('\t'), 0, headings, false);
        return DelimitedText.openLong(table, lineProtocol ? "line-protocol" : "name-value", layout, options);
    }

    @Override
    protected String produce() throws IOException {
        while (unwritten <= RecordLimits.MAX_IDLE_LINES && lines.next()) {
            Map<String, String> next = new HashMap<>(lineProtocol ? point(lines.whole()) : pairs(lines.whole()));
            next.keySet().retainAll(names);
            if (next.isEmpty() && refusesTorn && lines.finished() && isMeantAsData(lines.whole())) {
                throw lines.error(TextDecoding.quote(lines.whole()) + " is not a line of names and values");
            }
            boolean stampOnly = STAMP.matcher(lines.whole()).lookingAt();
            boolean again =
                    next.keySet().stream().anyMatch(name -> row.containsKey(name) && !(stampOnly && name.equals(TIME)));
            // The last line may have lost digits, unless it shows its own end.
            boolean whole = lines.finished()
                    || lines.whole().endsWith("}")
                    || (lineProtocol
                            && next.getOrDefault(TIME, "").length()
                                    == row.getOrDefault(TIME, "-").length());
            String done = again ? write() : "";
            unwritten++;
            if (whole) {
                next.forEach(row::putIfAbsent);
            } else if (!next.isEmpty()) {
                return done + lastLine(next);
            }
            if (again) {
                return done;
            }
        }
        return unwritten == 0 ? "" : write();
    }

    /** Among a program's readings there may be any message, but not one that opens as they do. */
    private boolean isMeantAsData(String line) {
        return lineProtocol
                ? line.contains("=") && !line.startsWith("#")
                : names.stream().anyMatch(name -> line.startsWith(name + ":") || line.startsWith(name + "="));
    }

    /** A row without a line end, and without the cells that it lacks, so that the table's reader judges whether it is cut. */
    private String lastLine(Map<String, String> values) {
        values.forEach(row::putIfAbsent);
        return write().stripTrailing();
    }

    private String write() {
        String text = "\n".repeat(Math.max(0, unwritten - 1))
                + names.stream()
                        .map(name -> row.getOrDefault(name, "").replace('\t', ' '))
                        .collect(Collectors.joining("\t"))
                + "\n";
        row.clear();
        unwritten = 0;
        return text;
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }

    /** The line's names and values; none if it holds anything else. */
    private static Map<String, String> pairs(String line) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Matcher stamp = STAMP.matcher(line);
        int end = stamp.lookingAt() ? stamp.end() : 0;
        if (end > 0) {
            pairs.put(TIME, stamp.group(1));
        }
        Matcher pair = PAIR.matcher(line);
        while (pairs.size() <= MAX_NAMES && pair.region(end, line.length()).lookingAt()) {
            // A word after a number is its unit if it is a known one, and otherwise begins the next name.
            end = pair.group(3) == null
                            || (Units.find(pair.group(3)).isPresent()
                                    && !pair.group(3).equalsIgnoreCase("strain"))
                    ? pair.end()
                    : pair.start(3) - 1;
            pairs.put(pair.group(1), line.substring(pair.start(2), end));
        }
        return line.substring(end).matches("[\\s,;|}\"]*") && pairs.size() > (pairs.containsKey(TIME) ? 1 : 0)
                ? pairs
                : Map.of();
    }

    private static boolean hasNumber(Map<String, String> pairs) {
        return pairs.values().stream().anyMatch(CellNumbers::isNumber);
    }

    private static boolean isPoint(String line) {
        Matcher point = POINT.matcher(line);
        return line.indexOf('=') > 0 && point.matches() && point.group(4) != null;
    }

    /** A point of the line protocol: its measurement, its tags, its fields and its time. */
    private static Map<String, String> point(String line) {
        Map<String, String> pairs = new LinkedHashMap<>();
        Matcher point = POINT.matcher(line);
        if (!line.startsWith("#") && point.matches()) {
            pairs.put(TIME, Objects.requireNonNullElse(point.group(4), ""));
            pairs.put("measurement", point.group(1));
            // The tags are what tells one series from another, so they make one label.
            pairs.put("tags", point.group(2).replaceFirst("^,", "").replace("\\", ""));
            ASSIGNMENT
                    .matcher(point.group(3))
                    .results()
                    .forEach(field -> pairs.put(
                            field.group(1).replace("\\", ""),
                            field.group(2).replaceFirst("(?<=^-?\\d{1,20})[iu]$", "")));
        }
        return pairs;
    }
}
