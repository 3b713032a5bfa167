package girderwatch.study.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.Dimension.TEMPERATURE;
import static girderwatch.units.Units.INCH;
import static girderwatch.units.Units.KSI;

import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.design.Clamping;
import girderwatch.fatigue.design.Clamping.Driving;
import girderwatch.fatigue.design.Clamping.Joint;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;

/**
 * The file that {@code clamp} reads. The steel's defaults are those of Kafie-Martinez (2017).
 *
 * @param measured whether the file gives the clamping stress, so that a cooled joint settles to it
 */
public record ClampFile(UnitSystem units, Joint joint, double clampingStress, boolean measured, Driving driving) {
    public static ClampFile read(Path file) {
        ConfigNode root = YamlReader.read(file)
                .allow(
                        "units",
                        "plate-thickness",
                        "shank-diameter",
                        "hole-diameter",
                        "head-diameter",
                        "head-height",
                        "outer-diameter",
                        "modulus",
                        "poisson",
                        "yield-stress",
                        "clamping-stress",
                        "cooling");
        double shank = root.get("shank-diameter").positive(LENGTH);
        double head = root.get("head-diameter").positive(LENGTH, shank * 11 / 7);
        Joint joint = root.build(() -> new Joint(
                root.get("plate-thickness").positive(LENGTH),
                shank,
                root.get("hole-diameter").positive(LENGTH, shank + INCH / 32),
                head,
                root.get("head-height").positive(LENGTH, 0.425 * head),
                root.get("outer-diameter").positive(LENGTH, head * 40 / 11),
                root.get("modulus").positive(STRESS, 28_000 * KSI),
                root.get("poisson").number(0.28),
                root.get("yield-stress").positive(STRESS, 36 * KSI)));
        ConfigNode cooling = root.get("cooling").allow("from", "to", "rivet-yield-stress", "friction", "heat-transfer");
        Driving driving = cooling.build(() -> new Driving(
                cooling.get("from").quantity(TEMPERATURE, 1000),
                cooling.get("to").quantity(TEMPERATURE, 20),
                cooling.get("rivet-yield-stress").positive(STRESS, joint.yieldStress()),
                cooling.get("friction").number(0.3),
                cooling.get("heat-transfer").number(1)));
        return new ClampFile(
                root.get("units").choice(UnitSystem.SI),
                joint,
                root.get("clamping-stress").positive(STRESS, Clamping.MEASURED_MEAN),
                root.get("clamping-stress").present(),
                driving);
    }

    /** The same joint in plates of another thickness. */
    public Joint joint(double plateThickness) {
        return new Joint(
                plateThickness,
                joint.shankDiameter(),
                joint.holeDiameter(),
                joint.headDiameter(),
                joint.headHeight(),
                joint.outerDiameter(),
                joint.modulus(),
                joint.poisson(),
                joint.yieldStress());
    }
}
