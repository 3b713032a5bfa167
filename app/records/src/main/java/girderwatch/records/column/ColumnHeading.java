package girderwatch.records.column;

import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.Units;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What stands above a column: {@code S21 (m/m)}, {@code g1 [µε]}, {@code load_kn}, or a name with its unit given apart.
 *
 * @param text the heading as written
 * @param name the heading without its unit
 * @param unit the unit as the file spells it; empty if there is none
 * @param aliases other names by which the column may be asked for
 * @param gauge the label of its rows, in a table that labels them with their gauge; otherwise empty
 */
public record ColumnHeading(String text, String name, String unit, List<String> aliases, String gauge) {
    public static final ColumnHeading NONE = new ColumnHeading("", "", "");

    private static final int MAX_LENGTH = 300;
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[(\\[{（［]([^(\\[{（［]*)[)\\]}）］]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: in | ?/ ?|, ?|[_ ])([^_ ]+)");
    private static final Pattern PUNCTUATED = Pattern.compile("(.+?)[-:.]+ ?([^-:. ]+)\\.?");
    private static final Pattern INNER = Pattern.compile("([^(\\[]*)[(\\[]([^(\\[]*)[)\\]](.+)");
    private static final Pattern SPACING = Pattern.compile("[\\s_]+");
    private static final Set<String> NO_UNIT = Set.of("-", "–", "—", "none", "unitless", "n/a");
    private static final Pattern TIME = Pattern.compile("t|x value|sec|secs|seconds?|ms|millis|milliseconds|epoch|utc"
            + "|(?:micros|millis)(?:\\(\\))?|microseconds|usec|tmstamp|times|timestamps|time(?:ms|us|sec)|(?:up|running |elapsed )time|時間|时间|時刻|시간|время|aika|čas|idő|zaman"
            + "|(?:elapsed|rel|relative|unix|test|sample|run|total) ?(?:time)?(?<!total|test|sample|run)"
            + "|(?:time|timestamp|date|datetime|zeit|zeitstempel|tid|tijd|temps|tiempo|tempo|czas)(?:\\W.*)?");

    public ColumnHeading(String text, String name, String unit) {
        this(text, name, unit, List.of(), "");
    }

    /**
     * Parts the unit from the name: any in brackets at the end, and one of stress, strain or time that follows without
     * them. A unit of stress or strain is also found in brackets elsewhere, or after a hyphen, colon or points.
     */
    public static ColumnHeading parse(String text) {
        ColumnHeading usual = usual(text);
        if (usual.knownUnit().isPresent() || text.length() > MAX_LENGTH) {
            return usual;
        }
        Matcher inner = INNER.matcher(text);
        Matcher punctuated = PUNCTUATED.matcher(text);
        ColumnHeading other = inner.matches()
                ? new ColumnHeading(
                        text,
                        (inner.group(1).strip() + inner.group(3)).strip(),
                        inner.group(2).strip())
                : punctuated.matches() ? new ColumnHeading(text, punctuated.group(1), punctuated.group(2)) : usual;
        return other.namesStressOrStrain() ? other : usual;
    }

    private static ColumnHeading usual(String text) {
        ColumnHeading heading = bracketed(text);
        if (!heading.name.equals(text)) {
            return heading;
        }
        ColumnHeading suffixed = suffixed(text);
        boolean time = suffixed.measures(Dimension.TIME)
                && TIME.matcher(key(suffixed.name)).matches();
        if (time || suffixed.namesStressOrStrain()) {
            return suffixed;
        }
        ColumnHeading alone = new ColumnHeading(text, text, text);
        return alone.namesStressOrStrain() || (alone.measures(Dimension.TIME) && heading.isTime()) ? alone : heading;
    }

    /** Parts any known unit from the end of the name, as in {@code position_m}. */
    public static ColumnHeading suffixed(String text) {
        Matcher parts = SUFFIXED.matcher(text);
        return text.length() <= MAX_LENGTH
                        && parts.matches()
                        && Units.find(parts.group(2)).isPresent()
                ? new ColumnHeading(text, parts.group(1), parts.group(2))
                : new ColumnHeading(text, text, "");
    }

    /** A name that is kept whole, with the unit that the format gives apart from it. */
    public static ColumnHeading of(String name, String unit) {
        String bare = unit.strip().replaceFirst("^[(\\[](.*)[)\\]]$", "$1").strip();
        boolean none = bare.isEmpty() || NO_UNIT.contains(bare.toLowerCase(Locale.ROOT));
        return none ? parse(name.strip()) : new ColumnHeading(name.strip(), name.strip(), bare);
    }

    /** The headings of a row of names and a row of units, which may be shorter. */
    public static List<ColumnHeading> all(List<String> names, List<String> units) {
        return IntStream.range(0, names.size())
                .mapToObj(i -> of(names.get(i), i < units.size() ? units.get(i) : ""))
                .toList();
    }

    /** A name as it is compared: without letter case, and with underscores and runs of spaces as one space. */
    public static String key(String name) {
        String lower = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return SPACING.matcher(lower).replaceAll(" ").strip();
    }

    public boolean isCalled(String wanted) {
        String key = key(wanted);
        return aliases.stream().anyMatch(alias -> key.equals(key(alias)))
                || (!text.isEmpty()
                        && (key.equals(key(name))
                                || key.equals(key(text))
                                || key.equals(key(bracketed(name).name))
                                || key.equals(key(name.replaceFirst(" CH=\\d+$", "")))));
    }

    public Optional<Unit> knownUnit() {
        return Units.find(unit);
    }

    /** Whether a column of numbers with this heading holds time. */
    public boolean isTime() {
        boolean named = TIME.matcher(key(bracketed(name).name)).matches();
        boolean mentioned = measures(Dimension.TIME) && key(name).matches(".*\\b(time|zeit).*");
        return mentioned || (named && (knownUnit().isEmpty() || measures(Dimension.TIME)));
    }

    /** Whether it is a bare {@code T}, which is as likely to be a temperature as the time. */
    public boolean mayBeTemperature() {
        return name.equals("T") && knownUnit().isEmpty();
    }

    public ColumnHeading withUnit(String other) {
        return new ColumnHeading(text, name, other, aliases, gauge);
    }

    /** The same column under another name. It still answers to its own, and to these others. */
    public ColumnHeading renamed(String other, List<String> more) {
        List<String> all = Stream.of(List.of(name), aliases, more)
                .flatMap(List::stream)
                .filter(alias -> !alias.isEmpty())
                .toList();
        return new ColumnHeading(text, other, unit, all, gauge);
    }

    public ColumnHeading ofGauge(String label) {
        return new ColumnHeading(text, name, unit, aliases, label);
    }

    /** Whether both columns' rows are labelled, and neither answers to the other's label. */
    public boolean isOtherGaugeThan(ColumnHeading other) {
        return !gauge.isEmpty() && !other.gauge.isEmpty() && !isCalled(other.gauge) && !other.isCalled(gauge);
    }

    public boolean measures(Dimension dimension) {
        return knownUnit().filter(known -> known.dimension() == dimension).isPresent();
    }

    /** The word {@code strain} is left out: a column so named is as likely to hold microstrain as m/m. */
    public boolean namesStressOrStrain() {
        boolean vague = unit.length() < 2
                || unit.equalsIgnoreCase("strain")
                || Set.of("me", "pa").contains(key(unit));
        return !vague && (measures(Dimension.STRESS) || measures(Dimension.STRAIN));
    }

    /** A number in brackets, as in {@code temp(2)}, is part of the name. */
    private static ColumnHeading bracketed(String text) {
        Matcher parts = BRACKETED.matcher(text);
        if (text.length() > MAX_LENGTH || !parts.matches() || parts.group(2).matches("[\\d, ]+")) {
            return new ColumnHeading(text, text, "");
        }
        String unit = parts.group(2).strip();
        String name = parts.group(1).strip();
        return new ColumnHeading(text, name.isEmpty() ? unit : name, NO_UNIT.contains(key(unit)) ? "" : unit);
    }
}
