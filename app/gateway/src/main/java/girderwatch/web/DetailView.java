package girderwatch.web;

import girderwatch.alarm.AlarmRule;
import girderwatch.alarm.Severity;
import girderwatch.fatigue.crack.CornerAtHole;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.SurfaceCrack;
import girderwatch.fatigue.crack.ThroughAtHole;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.DetailStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A detail's status with what is needed to draw it: its limits, and its curve and plate since the latest repair. */
record DetailView(
        DetailStatus detail,
        List<Limit> limits,
        @Nullable Curve curve,
        @Nullable Plate plate) {

    /** The limit of an alarm, in the unit of what it watches: MPa, mm or years. */
    record Limit(String alarm, String watch, boolean above, double limit, Severity severity) {}

    /** An S-N curve; {@code stressFactor} leads from the detail's stress to the stress on it. */
    record Curve(String id, double stressFactor, double limitMpa, List<SnCurve.Point> points) {}

    /** The cracked element. A size that its geometry does not have is NaN. */
    record Plate(String geometry, double widthMm, double thicknessMm, double holeDiameterMm, int cracks) {
        static Plate of(Geometry shape) {
            if (shape instanceof CornerAtHole hole) {
                return new Plate(shape.name(), shape.width(), hole.thickness(), hole.holeDiameter(), hole.cracks());
            }
            if (shape instanceof ThroughAtHole hole) {
                return new Plate(shape.name(), shape.width(), hole.thickness(), hole.holeDiameter(), hole.cracks());
            }
            double thickness = shape instanceof SurfaceCrack surface ? surface.thickness() : Double.NaN;
            return new Plate(shape.name(), shape.width(), thickness, Double.NaN, 1);
        }
    }

    static DetailView of(DetailSpec spec, DetailStatus status, List<AlarmRule> alarms) {
        DetailModel part = spec.partAfter(status.inspections());
        DetailModel.Crack crack = part.crack();
        return new DetailView(
                status,
                alarms.stream()
                        .filter(rule -> rule.detail().equals(spec.id()))
                        .map(rule -> new Limit(
                                rule.id(),
                                rule.watch().key(),
                                rule.limit().above(),
                                rule.limit().value(),
                                rule.severity()))
                        .toList(),
                part.sn().curves().stream()
                        .findFirst()
                        .map(curve -> new Curve(curve.id(), part.sn().stressFactor(), curve.limit(), curve.points()))
                        .orElse(null),
                crack == null ? null : Plate.of(crack.model().geometry()));
    }
}
