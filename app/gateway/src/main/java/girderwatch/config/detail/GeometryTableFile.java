package girderwatch.config.detail;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.EllipticalCrack;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.units.UnitSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The file that {@code geometry} writes and {@code crack.table} reads. It names the plate and the residual stress that it
 * was solved for, so that it cannot be used with others.
 */
public final class GeometryTableFile {
    private static final int FORMAT = 1;
    private static final int MAX_ROWS = 1000;

    /** The same plate may be typed in other units, to four digits. */
    private static final double SAME = 1e-3;

    /** No plate's factor is further than this from the handbook's; a table that says so has been damaged. */
    private static final double MIN_RATIO = 0.1;

    private static final String NO_RESIDUAL = "none";
    private static final String REMEDY = "; write it with 'girderwatch geometry CONFIG --detail ID --out FILE'";

    private final CrackedPlate plate;
    private final String residual;

    /** For the plate and the residual stress of this crack, with or without the whole field of that stress. */
    public GeometryTableFile(CrackedPlate plate, CrackModel model, boolean wholeField) {
        this.plate = plate;
        String profiles = digits(model.alongDepth()) + "/" + digits(model.alongLength());
        residual = !model.hasProfile()
                ? NO_RESIDUAL
                : (wholeField ? "field-" : "profiles-") + Integer.toHexString(profiles.hashCode());
    }

    public String text(GeometryTable table) {
        StringBuilder text = new StringBuilder(
                "# Geometry factors from a solid model, written by 'girderwatch geometry'.\n" + "format: " + FORMAT
                        + "\nplate:\n  geometry: " + plate.geometry().name() + "\n");
        lengths().forEach((key, value) -> text.append(String.format(Locale.ROOT, "  %s: %.6g mm\n", key, value)));
        numbers().forEach((key, value) -> text.append("  " + key + ": " + value + "\n"));
        text.append("residual-stress: " + residual + "\nrows:\n");
        for (GeometryTable.Row row : table.rows()) {
            boolean partThrough = plate.geometry().partThrough(row.size().depth());
            text.append("  - {" + (partThrough ? tip("depth", row.size().depth(), row.atDepth()) + ", " : "")
                    + tip("length", row.size().length(), row.atLength()) + "}\n");
        }
        return text.append("end: true\n").toString();
    }

    /** Reads the file that a key names, and reports its faults at that key. */
    GeometryTable read(ConfigNode key) {
        Path file = key.path();
        if (!Files.exists(file)) {
            throw key.error(file + " does not exist" + REMEDY);
        }
        try {
            return parse(YamlReader.read(file));
        } catch (InputException e) {
            throw key.error(e.getMessage() + REMEDY);
        }
    }

    private GeometryTable parse(ConfigNode root) {
        if (!root.isMap() || !root.get("format").present() || root.get("format").number() != FORMAT) {
            throw root.error("this is not a table of geometry factors in format " + FORMAT);
        }
        root.allow("format", "plate", "residual-stress", "rows", "end");
        if (!root.get("end").flag(false)) {
            throw root.error("the table is cut short");
        }
        ConfigNode solved = root.get("plate");
        if (!solved.get("geometry").text().equals(plate.geometry().name())) {
            throw otherPlate(solved.get("geometry"), plate.geometry().name());
        }
        lengths().forEach((key, value) -> check(solved.get(key), solved.get(key).quantity(LENGTH), value, " mm"));
        numbers().forEach((key, value) -> check(solved.get(key), solved.get(key).number(), value.doubleValue(), ""));
        String solvedResidual = root.get("residual-stress").text();
        boolean same = solvedResidual.equals(residual);
        if (!same && !residual.equals(NO_RESIDUAL) && !solvedResidual.equals(NO_RESIDUAL)) {
            throw root.get("residual-stress").error("the table was solved for another residual stress");
        }
        List<GeometryTable.Row> rows = new ArrayList<>();
        for (ConfigNode row : root.get("rows").items(MAX_ROWS)) {
            rows.add(row.build(() -> row(row)));
        }
        return root.get("rows")
                .build(() -> new GeometryTable(plate.geometry(), rows, same && !residual.equals(NO_RESIDUAL)));
    }

    private GeometryTable.Row row(ConfigNode row) {
        row.allow("depth", "depth-factor", "depth-residual", "length", "length-factor", "length-residual");
        Geometry geometry = plate.geometry();
        double c = row.get("length").positive(LENGTH);
        double a = geometry.depth(row.get("depth").positive(LENGTH, Double.MAX_VALUE), c);
        if (c >= geometry.ligament()) {
            throw row.get("length").error("reaches past the edge of the plate");
        }
        GeometryTable.Tip atLength = tip(row, "length", geometry.lengthFactor(a, c));
        return new GeometryTable.Row(
                geometry.fit(a, c),
                geometry.partThrough(a) ? tip(row, "depth", geometry.depthFactor(a, c)) : atLength,
                atLength);
    }

    private static GeometryTable.Tip tip(ConfigNode row, String name, double handbook) {
        ConfigNode factor = row.get(name + "-factor");
        if (factor.positive() < MIN_RATIO * handbook) {
            throw factor.error("is under a tenth of the handbook's factor, which no plate gives");
        }
        return new GeometryTable.Tip(
                factor.positive(), row.get(name + "-residual").quantity(STRESS));
    }

    private static String tip(String name, double size, GeometryTable.Tip tip) {
        return String.format(
                Locale.ROOT,
                "%1$s: %2$.6g mm, %1$s-factor: %3$.5g, %1$s-residual: %4$.2f MPa",
                name,
                size,
                tip.factor(),
                tip.residualStress());
    }

    private Map<String, Double> lengths() {
        Map<String, Double> lengths = new LinkedHashMap<>();
        lengths.put("width", plate.width());
        if (plate.geometry() instanceof EllipticalCrack crack) {
            lengths.put("thickness", crack.thickness());
        }
        double diameter = plate.geometry() instanceof CornerAtHole corner
                ? corner.holeDiameter()
                : plate.geometry() instanceof ThroughAtHole through ? through.holeDiameter() : 0;
        if (diameter > 0) {
            lengths.put("hole-diameter", diameter);
            lengths.put("edge-distance", plate.geometry().width() / 2);
        }
        return lengths;
    }

    private Map<String, Number> numbers() {
        int cracks = plate.geometry() instanceof CornerAtHole corner
                ? corner.cracks()
                : plate.geometry() instanceof ThroughAtHole through ? through.cracks() : 1;
        return new TreeMap<>(Map.of("cracks", cracks, "bearing", plate.bearing()));
    }

    private static void check(ConfigNode key, double solved, double configured, String unit) {
        if (Math.abs(solved - configured) > SAME * configured) {
            throw otherPlate(key, UnitSystem.number(configured) + unit);
        }
    }

    private static InputException otherPlate(ConfigNode key, String configured) {
        return key.error("the table is for another plate: it has " + key.text() + ", and the detail has " + configured);
    }

    private static String digits(ResidualStress profile) {
        return profile.points().stream()
                .map(point -> String.format(Locale.ROOT, "%.4g %.4g", point.at(), point.stress()))
                .collect(Collectors.joining(" "));
    }
}
