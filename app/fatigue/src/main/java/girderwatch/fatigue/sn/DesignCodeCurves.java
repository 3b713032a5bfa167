package girderwatch.fatigue.sn;

import static girderwatch.units.Units.KSI;

import girderwatch.fatigue.sn.SnCurve.Rule;
import girderwatch.fatigue.sn.SnCurve.Scatter;
import girderwatch.fatigue.sn.SnCurve.Segment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The constants of AREMA, AASHTO, AREA 1996, EN 1993-1-9 and BS 5400-10 (as BS 7608:1993 gives them). */
final class DesignCodeCurves {
    static final double RIVETED_LIMIT = 6 * KSI;

    /** Design curves lie about two standard deviations below the mean of their tests. */
    private static final Scatter DESIGN = new Scatter(0.2, 2);

    private static final double LINE_C = 44;
    private static final double LINE_D = 22;

    /** N = constant · 10⁸ / S³, with S and the limit in ksi. */
    private record American(String name, double constant, double limit) {}

    /** N = mean · delta^d / S^slope, d standard deviations below the mean. */
    private record British(String name, double mean, double delta, double slope) {}

    private static final List<American> AMERICAN = List.of(
            new American("A", 250, 24),
            new American("B", 120, 16),
            new American("B'", 61, 12),
            new American("C", LINE_C, 10),
            new American("C'", LINE_C, 12),
            new American("D", LINE_D, 7),
            new American("E", 11, 4.5),
            new American("E'", 3.9, 2.6),
            new American("F", 9, 8));

    private static final List<British> BRITISH = List.of(
            new British("B", 2.343e15, 0.658, 4),
            new British("C", 1.082e14, 0.625, 3.5),
            new British("D", 3.988e12, 0.617, 3),
            new British("E", 3.289e12, 0.561, 3),
            new British("F", 1.726e12, 0.605, 3),
            new British("F2", 1.231e12, 0.592, 3),
            new British("G", 5.66e11, 0.662, 3),
            new British("W", 3.68e11, 0.654, 3),
            new British("S", 2.13e23, 0.313, 8));

    private static final Map<String, SnCurve> BY_KEY = new LinkedHashMap<>();

    static {
        for (American category : AMERICAN) {
            add(american("arema:", category, Rule.AREMA));
        }
        List<Segment> lineD = List.of(cubic(LINE_D, 3.5 * KSI));
        add(new SnCurve("arema:riveted", lineD, RIVETED_LIMIT, Rule.RIVETED, Scatter.RIVETED));
        add(new SnCurve("arema:riveted-tight", lineD, RIVETED_LIMIT, Rule.RIVETED_TIGHT, Scatter.RIVETED));
        for (American category : AMERICAN.subList(0, AMERICAN.size() - 1)) {
            add(american("aashto:", category, Rule.PLAIN));
        }
        addRiveted();
        for (int category : new int[] {36, 40, 45, 50, 56, 63, 71, 80, 90, 100, 112, 125, 140, 160}) {
            add(en1993(category));
        }
        for (British category : BRITISH) {
            add(bs5400("bs5400:" + category.name, 2));
        }
    }

    private DesignCodeCurves() {}

    static List<String> ids() {
        return BY_KEY.values().stream().map(SnCurve::id).toList();
    }

    static boolean isCodeName(String name) {
        return !ofSameCode(name).isEmpty() && name.contains(":");
    }

    static SnCurve find(String id) {
        SnCurve curve = BY_KEY.get(key(id));
        if (curve != null) {
            return curve;
        }
        List<String> near = ofSameCode(id);
        throw new IllegalArgumentException("'" + id + "' is not a known S-N curve; "
                + (near.isEmpty()
                        ? "write a code and a category, such as arema:D, aashto:C, en1993:71, bs5400:F, kulak:riveted or"
                                + " area1996:riveted"
                        : "the choices are " + String.join(", ", near)));
    }

    static SnCurve bs5400(String id, double deviations) {
        British category = BRITISH.stream()
                .filter(each -> id.equals("bs5400:" + each.name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "only the bs5400 curves move by standard deviations, and this is " + id));
        if (!(deviations >= 0 && deviations <= 6)) {
            throw new IllegalArgumentException("the standard deviations below the mean must be from 0 to 6");
        }
        double logC = Math.log10(category.mean) + deviations * Math.log10(category.delta);
        double knee = new Segment(category.slope, logC, 0).range(1e7);
        List<Segment> lines =
                List.of(new Segment(category.slope, logC, knee), Segment.through(knee, 1e7, category.slope + 2, 0));
        return new SnCurve(id, lines, knee, Rule.PLAIN, new Scatter(-Math.log10(category.delta), deviations));
    }

    /** What AREMA's rules for rivets come to at constant amplitude. */
    static List<Segment> rivetedLine(Rule rule) {
        return rule == Rule.RIVETED
                ? List.of(cubic(LINE_D, RIVETED_LIMIT))
                : List.of(cubic(LINE_D, 9 * KSI), cubic(LINE_C, RIVETED_LIMIT));
    }

    /** N · S³ of line C or line D, in MPa³. */
    static double rivetedConstant(boolean lineC) {
        return (lineC ? LINE_C : LINE_D) * 1e8 * KSI * KSI * KSI;
    }

    private static List<String> ofSameCode(String id) {
        String code = key(id).replaceFirst(":.*", "") + ":";
        return ids().stream().filter(known -> known.startsWith(code)).toList();
    }

    private static void addRiveted() {
        Segment above62 = cubic(LINE_D, 62 * (1 + 2 * SnCurve.ROUNDING));
        Segment to53 = cubic(LINE_C, 53);
        double slope = Math.log(1e8 / to53.cycles(53)) / Math.log(53.0 / 41);
        add(new SnCurve("kulak:riveted", List.of(cubic(LINE_D, 41)), 41, Rule.PLAIN, Scatter.RIVETED));
        add(new SnCurve("area1996:riveted", List.of(above62, cubic(LINE_C, 41)), 41, Rule.PLAIN, Scatter.RIVETED));
        List<Segment> drilled = List.of(above62, to53, Segment.through(41, 1e8, slope, 41));
        add(new SnCurve("area1996:riveted-drilled", drilled, 41, Rule.PLAIN, Scatter.RIVETED));
    }

    private static SnCurve american(String code, American category, Rule rule) {
        double limit = category.limit * KSI;
        return new SnCurve(code + category.name, List.of(cubic(category.constant, limit / 2)), limit, rule, DESIGN);
    }

    private static SnCurve en1993(int category) {
        double knee = category * Math.cbrt(2e6 / 5e6);
        double cutOff = knee * Math.pow(5e6 / 1e8, 0.2);
        List<Segment> lines = List.of(Segment.through(category, 2e6, 3, knee), Segment.through(knee, 5e6, 5, cutOff));
        return new SnCurve("en1993:" + category, lines, knee, Rule.PLAIN, DESIGN);
    }

    private static Segment cubic(double constant, double downTo) {
        return Segment.through(KSI, constant * 1e8, 3, downTo);
    }

    private static void add(SnCurve curve) {
        BY_KEY.put(key(curve.id()), curve);
    }

    private static String key(String id) {
        return id.toLowerCase(Locale.ROOT).replace(" ", "").replace('′', '\'').replace('’', '\'');
    }
}
