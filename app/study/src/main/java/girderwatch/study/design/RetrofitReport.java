package girderwatch.study.design;

import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.STRESS;

import girderwatch.assessment.RemainingLife.Outlook;
import girderwatch.common.InputException;
import girderwatch.fatigue.design.CodeLimit;
import girderwatch.fatigue.design.NotchFactor;
import girderwatch.fatigue.design.Strengthening;
import girderwatch.fatigue.design.Strengthening.Cycle;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.study.design.RetrofitLoading.Change;
import girderwatch.study.design.RetrofitLoading.Lives;
import girderwatch.units.UnitSystem;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code retrofit} finds, as its JSON has it.
 *
 * @param reliefMpa the compression that the prestress must add on the net section
 * @param detail the monitored detail's id; null for a file
 */
public record RetrofitReport(
        double prestressKn,
        double sectionModulusMm3,
        double sectionModulusEn1993Mm3,
        double reliefMpa,
        double modulusRatio,
        double modulusRatioEn1993,
        double alphaMpa,
        double notchFactor,
        double deadLoadMpa,
        Governing governing,
        List<Limit> limits,
        @Nullable String detail,
        @Nullable String curve,
        Outcome before,
        Outcome withPrestress,
        Outcome withPlates,
        Outcome withPlatesEn1993,
        String detailYaml,
        List<String> warnings) {

    /** The member's net section and the tendon's place; NaN where they were not given. */
    public record Member(double sectionModulus, double area, double eccentricity) {}

    public record Governing(double minMpa, double maxMpa, double ratio, double marginMpa) {}

    public record Limit(
            double ratio, double rangeMpa, double en1993Mpa, double dinBefore1900Mpa, double dinAfter1900Mpa) {}

    /** Whether every cycle is under the limit by stress ratio, and the lives by the S-N curve and by crack growth. */
    public record Outcome(
            boolean underLimit,
            @Nullable Life miner,
            @Nullable Life crack) {}

    public record Life(Outlook outlook, double remainingYears) {
        static Life of(double years) {
            return new Life(
                    Double.isNaN(years) ? Outlook.UNKNOWN : Double.isFinite(years) ? Outlook.FINITE : Outlook.UNLIMITED,
                    years);
        }
    }

    public static RetrofitReport of(
            RetrofitLoading loading,
            Strengthening remedy,
            Member member,
            @Nullable NotchFactor notch,
            UnitSystem units,
            List<String> warnings) {
        double en1993 = Math.max(remedy.modulusRatioEn1993(), loading.largestRange() / CodeLimit.EN_1993.range(0));
        Cycle worst = remedy.governing();
        DetailStatus present = loading.present();
        return new RetrofitReport(
                prestress(remedy, member) / 1000,
                member.sectionModulus * remedy.modulusRatio(),
                member.sectionModulus * en1993,
                remedy.relief(),
                remedy.modulusRatio(),
                en1993,
                remedy.limit().alpha(),
                notch == null ? Double.NaN : notch.factor(),
                remedy.deadLoad(),
                new Governing(
                        worst.min(), worst.max(), worst.ratio(), remedy.limit().margin(worst.min(), worst.max())),
                DoubleStream.of(-1, -0.5, 0, 0.25, 0.5, 0.75)
                        .mapToObj(ratio -> limit(remedy, ratio))
                        .toList(),
                present == null ? null : present.id(),
                loading.curve(),
                outcome(loading, remedy, 1, 0),
                outcome(loading, remedy, 1, remedy.relief()),
                outcome(loading, remedy, remedy.modulusRatio(), 0),
                outcome(loading, remedy, en1993, 0),
                yaml(loading, remedy, units),
                warnings);
    }

    private static double prestress(Strengthening remedy, Member member) {
        return Double.isNaN(member.area)
                ? Double.NaN
                : InputException.naming(
                        "--eccentricity",
                        () -> remedy.prestress(member.sectionModulus, member.area, member.eccentricity));
    }

    private static Limit limit(Strengthening remedy, double ratio) {
        return new Limit(
                ratio,
                remedy.limit().range(ratio),
                CodeLimit.EN_1993.range(ratio),
                CodeLimit.DIN_ONORM_BEFORE_1900.range(ratio),
                CodeLimit.DIN_ONORM_AFTER_1900.range(ratio));
    }

    /** A member is never made smaller, so a ratio under 1 changes nothing. */
    private static Outcome outcome(RetrofitLoading loading, Strengthening remedy, double modulusRatio, double relief) {
        boolean possible = Double.isFinite(modulusRatio);
        Change change = new Change(1 / Math.max(1, modulusRatio), relief);
        Lives lives = possible ? loading.lives().apply(change) : Lives.UNKNOWN;
        Cycle worst = remedy.after(remedy.governing(), change.liveShare(), relief);
        DetailStatus present = loading.present();
        return new Outcome(
                possible && remedy.limit().margin(worst.min(), worst.max()) > -1e-9,
                loading.curve() == null ? null : Life.of(lives.miner()),
                present == null || present.crack() == null ? null : Life.of(lives.crack()));
    }

    private static String yaml(RetrofitLoading loading, Strengthening remedy, UnitSystem units) {
        DetailStatus present = loading.present();
        DetailStatus.Miner miner = present == null ? null : present.miner();
        DetailStatus.Crack crack = present == null ? null : present.crack();
        String dead = units.format((remedy.deadLoad() - remedy.relief()) / loading.netFactor(), STRESS);
        return (remedy.relief() > 0
                        ? "dead-load: " + dead + "  # for this prestress only; zero the gauge again after tensioning\n"
                        : "")
                + (crack == null
                        ? ""
                        : "# Start its crack at a depth of "
                                + units.format(crack.size().estimatedDepthMm(), LENGTH) + " and a length of "
                                + units.format(crack.size().estimatedLengthMm(), LENGTH) + ".\n")
                + "sn:\n  ratio-limit: " + units.format(remedy.limit().alpha(), STRESS) + "\n"
                + (miner == null
                        ? ""
                        : "  prior-damage: " + UnitSystem.number(miner.damage() + miner.estimatedDamage()) + "\n");
    }
}
