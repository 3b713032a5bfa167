package girderwatch.study.solid;

import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.EdgeCrack;
import girderwatch.fatigue.crack.EllipticalCrack;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.monitor.spec.CrackedPlate;
import girderwatch.study.solid.CrackedPlateModel.Body;
import girderwatch.study.solid.CrackedPlateModel.Intensity;
import girderwatch.study.solid.CrackedPlateModel.OtherSide;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Solves the cracks of one plate, and gives their geometry factors and equivalent residual stresses.
 *
 * <p>Where a front meets a free surface, K is not defined. It is therefore read one segment further in, and carried on to
 * the tip as Newman and Raju's equation varies between the two.
 */
public final class PlateSolver {
    private static final double POISSON = 0.3;

    /** The sizes that a table has for each shape. */
    private static final int SIZES = 5;

    /** The largest crack of a table, as shares of the thickness and of the ligament. */
    private static final double DEEPEST = 0.9;

    private static final double LONGEST = 0.85;

    /** The range of a/c whose rings do not cross. */
    private static final double FLATTEST = 0.2;

    private static final double STEEPEST = 3;

    private final Calculix solver;
    private final CrackedPlate plate;
    private final Geometry geometry;
    private final @Nullable ResidualField residual;

    public PlateSolver(Calculix solver, CrackedPlate plate, @Nullable ResidualField residual) {
        this.solver = solver;
        this.plate = plate;
        this.residual = residual;
        geometry = plate.geometry();
    }

    /** K/(S √(πa/Q)) at the ends of the shorter axis a and of the longer axis c of an ellipse inside a large body. */
    public static List<Double> embeddedEllipse(Calculix solver, double a, double c) {
        Body body = new Body(0, 15 * c, 15 * c, OtherSide.MIRRORED, true, 0);
        List<Intensity> front =
                new CrackedPlateModel(CrackPlane.elliptical(a, c, 15 * c, 15 * c), body, POISSON).solve(solver, null);
        return List.of(
                front.get(CrackPlane.SEGMENTS).perStress() / root(a, c),
                front.get(0).perStress() / root(a, c));
    }

    /** The cracks of a table: from half this size to most of the section, in the shapes that a growing crack takes. */
    public List<CrackSize> sizes(CrackSize start) {
        List<CrackSize> sizes = new ArrayList<>();
        double longest = LONGEST * geometry.ligament();
        double smallest = Math.min(start.depth(), start.length()) / 2;
        if (geometry instanceof EllipticalCrack crack) {
            List<Double> shapes =
                    new ArrayList<>(crack instanceof CornerAtHole ? List.of(0.65, 1.0, 1.5) : List.of(0.3, 0.6, 1.0));
            double own = Math.max(FLATTEST, Math.min(STEEPEST, start.depth() / start.length()));
            if (geometry.partThrough(start.depth()) && (own < shapes.get(0) / 1.2 || own > 1.2 * shapes.get(2))) {
                shapes.add(own);
            }
            for (double shape : shapes) {
                spread(smallest, Math.min(DEEPEST * crack.thickness(), shape * longest), SIZES)
                        .forEach(a -> sizes.add(new CrackSize(a, a / shape)));
            }
        }
        // Through cracks are plane models, which cost little.
        spread(smallest, longest, 2 * SIZES).forEach(c -> sizes.add(geometry.fit(Double.MAX_VALUE, c)));
        return sizes;
    }

    /** Solves these cracks, so many at a time, and tells how many are done. */
    public GeometryTable table(List<CrackSize> sizes, int jobs, IntConsumer progress) {
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try {
            List<Future<GeometryTable.Row>> runs =
                    sizes.stream().map(size -> pool.submit(() -> solve(size))).toList();
            List<GeometryTable.Row> rows = new ArrayList<>();
            for (Future<GeometryTable.Row> run : runs) {
                progress.accept(rows.size());
                rows.add(run.get());
            }
            progress.accept(rows.size());
            return new GeometryTable(geometry, rows, residual != null);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new SolverException(
                    String.valueOf(e.getCause() == null ? e : e.getCause().getMessage()), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new SolverException("the table was interrupted", e);
        } finally {
            stop(pool);
        }
    }

    /** One crack. */
    public GeometryTable.Row solve(CrackSize size) {
        double a = size.depth();
        double c = size.length();
        ResidualField field = residual;
        if (geometry instanceof EllipticalCrack crack && crack.partThrough(a)) {
            CrackPlane plane = CrackPlane.elliptical(a, c, crack.ligament(), crack.thickness());
            List<Intensity> front =
                    new CrackedPlateModel(plane, body(), POISSON).solve(solver, field == null ? null : field::at);
            int last = CrackPlane.SEGMENTS;
            int deepest = radius() > 0 ? last - 1 : last;
            return new GeometryTable.Row(
                    size,
                    tip(
                            front.get(deepest),
                            alongFront(crack, size, last) / alongFront(crack, size, deepest),
                            root(a, c)),
                    tip(front.get(1), alongFront(crack, size, 0) / alongFront(crack, size, 1), root(a, c)));
        }
        // With no contraction sideways, a slice of any thickness gives the plane problem's K.
        CrackPlane plane = CrackPlane.through(c, geometry.ligament(), c);
        List<Intensity> front = new CrackedPlateModel(plane, body(), 0)
                .solve(solver, field == null ? null : (depth, length) -> field.throughThickness(length));
        GeometryTable.Tip tip = tip(front.get(0), 1, Math.sqrt(Math.PI * c));
        return new GeometryTable.Row(size, tip, tip);
    }

    private static GeometryTable.Tip tip(Intensity read, double toTip, double root) {
        if (!(read.perStress() > 0)) {
            throw new SolverException("the solid model failed: a crack did not open under tension");
        }
        return new GeometryTable.Tip(read.perStress() * toTip / root, read.residual() * toTip / root);
    }

    private Body body() {
        if (geometry instanceof EdgeCrack) {
            return new Body(0, plate.width(), 0, OtherSide.EDGE, false, 0);
        }
        boolean one = geometry instanceof CornerAtHole corner
                ? corner.cracks() == 1
                : geometry instanceof ThroughAtHole through && through.cracks() == 1;
        OtherSide other = one ? OtherSide.SOUND : plate.offCentre() ? OtherSide.CRACKED : OtherSide.MIRRORED;
        double near = geometry.width() / 2;
        return new Body(radius(), near, plate.width() - near, other, false, plate.bearing());
    }

    private double radius() {
        return geometry.width() / 2 - geometry.ligament();
    }

    /** The terms of Newman and Raju's equation that vary along the front, g1 g2 g3 fφ, at its point j. */
    private double alongFront(EllipticalCrack crack, CrackSize size, int j) {
        double angle = Math.PI / 2 * j / CrackPlane.SEGMENTS;
        double sin = Math.sin(angle);
        double cos = Math.cos(angle);
        double shape = size.depth() / size.length();
        double v = size.depth() / crack.thickness();
        double ellipse = (1 + (0.1 + 0.35 * Math.min(1, 1 / shape) * v * v) * (1 - sin) * (1 - sin))
                * Math.pow(shape * shape * cos * cos + sin * sin, 0.25);
        if (radius() == 0) {
            return ellipse;
        }
        double l = 1 / (1 + size.length() / radius() * Math.cos(0.85 * angle));
        double hole = (1 + l * (0.358 + l * (1.425 + l * (-1.578 + l * 2.156)))) / (1 + 0.13 * l * l);
        return ellipse * hole * (1 + 0.1 * (1 - cos) * (1 - cos));
    }

    /** √(πa/Q), as {@link Geometry} defines it. */
    private static double root(double a, double c) {
        return Math.sqrt(Math.PI * a / (1 + 1.464 * Math.pow(Math.min(a / c, c / a), 1.65)));
    }

    /** Sizes with evenly spaced roots, as the table interpolates them, over a factor of ten at least. */
    private static List<Double> spread(double smallest, double largest, int count) {
        double from = Math.sqrt(Math.max(largest / 1000, Math.min(smallest, largest / 10)));
        List<Double> sizes = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            sizes.add(Math.pow(from + (Math.sqrt(largest) - from) * i / (count - 1), 2));
        }
        return sizes;
    }

    /** Ends the runs that are left after a failure, and waits for them to remove their files. */
    private static void stop(ExecutorService pool) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(10, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
