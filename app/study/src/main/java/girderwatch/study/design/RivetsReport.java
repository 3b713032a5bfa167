package girderwatch.study.design;

import static girderwatch.units.UnitSystem.number;

import girderwatch.common.InputException;
import girderwatch.fatigue.design.Girder;
import girderwatch.fatigue.design.PartialWeld;
import girderwatch.fatigue.design.RivetLine.Rivet;
import girderwatch.study.design.RivetsFile.Gauge;
import girderwatch.study.design.RivetsFile.Member;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code rivets} finds, as its JSON has it. */
public record RivetsReport(
        @Nullable GirderResult girder,
        @Nullable WeldResult weld,
        @Nullable SolidRivets solid,
        List<String> warnings) {
    /** A gauge farther than this share of the span from its rivet sees a different influence line. */
    private static final double NEAR = 0.1;

    /** The sections are those at the detail's rivet. */
    public record GirderResult(
            Section asBuilt, Section gross, Section net, List<Row> rivets, int governingRivet, Detail detail) {}

    public record Section(double areaMm2, double neutralAxisMm, double secondMomentMm4, double sectionModulusMm3) {
        public static Section of(Girder.Section section) {
            return new Section(section.area(), section.centroid(), section.secondMoment(), section.modulus());
        }
    }

    public record Row(
            int number,
            double atMm,
            double shearFlowKn,
            double forceKn,
            double grossStressMpa,
            double bypassMpa,
            double bearingMpa,
            double frictionMpa,
            double peakMpa) {
        public static Row of(Rivet rivet) {
            return new Row(
                    rivet.number(),
                    rivet.at(),
                    rivet.shearFlow() / 1000,
                    rivet.force() / 1000,
                    rivet.grossStress(),
                    rivet.peak().bypass(),
                    rivet.peak().bearing(),
                    rivet.peak().friction(),
                    rivet.peak().total());
        }
    }

    /**
     * The factors for a detail, whose stress is the gross one on the bottom face at its rivet.
     *
     * @param stressFactor from the gauge's stress to the detail's
     * @param netFactor from the detail's stress to that on the net section
     * @param peakFactor from the detail's stress to the peak at the hole
     */
    public record Detail(
            int rivet,
            double gaugeAtMm,
            double gaugeHeightMm,
            double stressFactor,
            double netFactor,
            double peakFactor,
            double deadLoadMpa,
            String detailYaml) {}

    public record WeldResult(double throatFactor, double concentration, double stressFactor, String detailYaml) {
        public static WeldResult of(PartialWeld weld) {
            String yaml = "sn:\n  curve: bs5400:F  # the class is yours to choose\n  stress-factor: "
                    + number(weld.factor()) + "  # plate to the root of the weld\n";
            return new WeldResult(weld.throatFactor(), weld.concentration(), weld.factor(), yaml);
        }
    }

    /** With a solid model, its stiffness takes the place of the file's. */
    public static RivetsReport of(
            RivetsFile input, @Nullable SolidRivets solid, @Nullable Integer rivet, UnitSystem units) {
        List<String> warnings = new ArrayList<>();
        Member member = input.member();
        if (member != null && solid != null) {
            member = member.with(member.live(), 1000 * solid.stiffnessKnPerMm());
            warnings.addAll(solid.warnings(member.line()));
        }
        PartialWeld weld = input.weld();
        GirderResult girder = member == null ? null : girder(member, chosen(member, rivet), units, warnings);
        if (weld != null) {
            warnings.addAll(weld.warnings());
        }
        return new RivetsReport(girder, weld == null ? null : WeldResult.of(weld), solid, warnings);
    }

    private static Rivet chosen(Member member, @Nullable Integer number) {
        List<Rivet> rivets = member.line().rivets();

        if (number != null && (number < 1 || number > rivets.size())) {
            throw new InputException("--rivet: must be from 1 to " + rivets.size());
        }
        Rivet rivet = number == null ? member.line().governing() : rivets.get(number - 1);
        if (rivet.grossStress() < 1e-6 * member.line().governing().peak().total()) {
            throw new InputException("--rivet: rivet " + rivet.number()
                    + " is over a support, where there is no bending to scale from; choose another");
        }
        return rivet;
    }

    private static GirderResult girder(Member member, Rivet rivet, UnitSystem units, List<String> warnings) {
        warnings.addAll(member.line().warnings());
        Gauge gauge = member.gauge() != null ? member.gauge() : new Gauge(rivet.at(), 0);
        double apart = Math.abs(gauge.at() - rivet.at()) / member.live().length();
        if (apart > NEAR) {
            warnings.add("a stress factor suits moving loads while the gauge is within " + NEAR
                    + " of the span from the rivet; here it is " + number(apart)
                    + ", so it holds only for these loads");
        }
        Girder.Loss loss = member.lossAt(rivet.at());
        return new GirderResult(
                Section.of(member.girderAt(rivet.at()).gross(Girder.Loss.NONE)),
                Section.of(member.girderAt(rivet.at()).gross(loss)),
                Section.of(member.girderAt(rivet.at()).net(loss)),
                member.line().rivets().stream().map(Row::of).toList(),
                member.line().governing().number(),
                detail(member, rivet, gauge, units));
    }

    private static Detail detail(Member member, Rivet rivet, Gauge gauge, UnitSystem units) {
        Girder.Loss loss = member.lossAt(rivet.at());
        Girder.Section gross = member.girderAt(rivet.at()).gross(loss);
        double face = gross.stress(member.live().moment(rivet.at()), 0);
        double read = member.girderAt(gauge.at())
                .gross(member.lossAt(gauge.at()))
                .stress(member.live().moment(gauge.at()), gauge.height());
        double net = gross.modulus() / member.girderAt(rivet.at()).net(loss).modulus();
        double peak = rivet.peak().total() / face;
        double dead = gross.stress(member.dead().moment(rivet.at()), 0);
        String yaml = "stress-factor: " + number(face / read) + "  # gauge to the bottom face at the rivet\n"
                + (dead > 0 ? "dead-load: " + units.format(dead, Dimension.STRESS) + "\n" : "")
                + "sn:\n  curve: arema:D  # the curve is yours to choose\n"
                + "  stress-factor: " + number(net) + "  # gross to net section; " + number(peak)
                + " for a curve of peak stress\n";
        return new Detail(rivet.number(), gauge.at(), gauge.height(), face / read, net, peak, dead, yaml);
    }
}
