package girderwatch.study.solid;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.common.OutputFile;
import girderwatch.fatigue.crack.CrackModel;
import girderwatch.fatigue.crack.ResidualStress;
import girderwatch.fatigue.design.Clamping;
import girderwatch.records.table.SmallTable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/** The residual stress across a crack's plane in the uncracked plate, by depth and length from the crack's mouth. */
public final class ResidualField {
    private static final int THICKNESS_SAMPLES = 40;

    /** A field and its profiles agree to this share of the largest stress, since profiles are printed to four digits. */
    private static final double AGREEMENT = 0.02;

    private final DoubleBinaryOperator stress;
    private final DoubleUnaryOperator throughThickness;

    private ResidualField(DoubleBinaryOperator stress, DoubleUnaryOperator throughThickness) {
        this.stress = stress;
        this.throughThickness = throughThickness;
    }

    /** From two profiles alone: their sum, less the corner's value. A through crack meets only that along its length. */
    public static ResidualField of(CrackModel model) {
        double corner = (model.alongDepth().at(0) + model.alongLength().at(0)) / 2;
        return new ResidualField(
                (depth, length) ->
                        model.alongDepth().at(depth) + model.alongLength().at(length) - corner,
                model.alongLength()::at);
    }

    /** Reads a table of {@code depth}, {@code length} and {@code stress}, whose edges must be the model's two profiles. */
    public static ResidualField read(Path file, CrackModel model) {
        SmallTable table = SmallTable.read(file);
        SmallTable.Column depth = table.column("depth");
        SmallTable.Column length = table.column("length");
        SmallTable.Column stress = table.column("stress");
        Map<Double, Map<Double, Double>> cells = new TreeMap<>();
        double largest = 0;
        for (SmallTable.Row row : table.rows()) {
            double value = row.quantity(stress, STRESS);
            largest = Math.max(largest, Math.abs(value));
            if (cells.computeIfAbsent(row.quantity(depth, LENGTH), key -> new TreeMap<>())
                            .put(row.quantity(length, LENGTH), value)
                    != null) {
                throw row.error("this point is listed twice");
            }
        }
        TreeMap<Double, ResidualStress> levels = new TreeMap<>();
        cells.forEach((level, points) -> {
            List<ResidualStress.Point> profile = new ArrayList<>();
            points.forEach((at, value) -> profile.add(new ResidualStress.Point(at, value)));
            levels.put(level, new ResidualStress(profile));
        });
        DoubleBinaryOperator field = (z, x) -> between(levels, z, x);
        double allowed = AGREEMENT * largest;
        if (model.alongDepth().points().stream()
                        .anyMatch(point -> Math.abs(field.applyAsDouble(point.at(), 0) - point.stress()) > allowed)
                || model.alongLength().points().stream()
                        .anyMatch(point -> Math.abs(field.applyAsDouble(0, point.at()) - point.stress()) > allowed)) {
            throw table.error(
                    "this field does not have the detail's two profiles as its edges; take all three from one run of 'clamp'");
        }
        return new ResidualField(field, x -> {
            double sum = 0;
            for (int i = 0; i < THICKNESS_SAMPLES; i++) {
                sum += field.applyAsDouble(levels.lastKey() * (i + 0.5) / THICKNESS_SAMPLES, x);
            }
            return sum / THICKNESS_SAMPLES;
        });
    }

    /** Writes a joint's hoop stress as {@link #read} takes it. */
    public static void write(Path file, Clamping clamping) {
        OutputFile.write(file, writer -> {
            writer.write("depth (mm),length (mm),stress (MPa)\n");
            for (int i = 0; i < clamping.field().size(); i++) {
                double depth = clamping.alongDepth().get(i).distance();
                for (Clamping.Stress point : clamping.field().get(i)) {
                    writer.write(String.format(Locale.ROOT, "%.4f,%.4f,%.3f\n", depth, point.distance(), point.hoop()));
                }
            }
        });
    }

    double at(double depth, double length) {
        return stress.applyAsDouble(depth, length);
    }

    /** The mean over the thickness. */
    double throughThickness(double length) {
        return throughThickness.applyAsDouble(length);
    }

    private static double between(NavigableMap<Double, ResidualStress> levels, double depth, double length) {
        var below = Objects.requireNonNullElse(levels.floorEntry(depth), levels.firstEntry());
        var above = Objects.requireNonNullElse(levels.ceilingEntry(depth), levels.lastEntry());
        double apart = above.getKey() - below.getKey();
        double share = apart > 0 ? (depth - below.getKey()) / apart : 0;
        return (1 - share) * below.getValue().at(length)
                + share * above.getValue().at(length);
    }
}
