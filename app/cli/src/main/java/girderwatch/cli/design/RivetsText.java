package girderwatch.cli.design;

import static girderwatch.units.Dimension.AREA;
import static girderwatch.units.Dimension.FORCE;
import static girderwatch.units.Dimension.LENGTH;
import static girderwatch.units.Dimension.SECOND_MOMENT;
import static girderwatch.units.Dimension.SECTION_MODULUS;
import static girderwatch.units.Dimension.STRESS;
import static girderwatch.units.UnitSystem.number;

import girderwatch.cli.text.TextTable;
import girderwatch.study.design.RivetsChart;
import girderwatch.study.design.RivetsReport;
import girderwatch.study.design.RivetsReport.Detail;
import girderwatch.study.design.RivetsReport.GirderResult;
import girderwatch.study.design.RivetsReport.Row;
import girderwatch.study.design.RivetsReport.Section;
import girderwatch.study.design.RivetsReport.WeldResult;
import girderwatch.study.design.SolidRivets;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.util.Locale;

/** What {@code rivets} finds, for people. */
final class RivetsText {
    private RivetsText() {}

    static String of(RivetsReport report, UnitSystem units) {
        GirderResult girder = report.girder();
        WeldResult weld = report.weld();
        SolidRivets solid = report.solid();
        return (solid == null ? "" : solid(solid, units))
                + (girder == null
                        ? ""
                        : rivets(girder, units) + sections(girder, units) + detail(girder.detail(), units))
                + (weld == null ? "" : weld(weld));
    }

    private static String solid(SolidRivets solid, UnitSystem units) {
        Unit force = units.unit(FORCE);
        TextTable table = new TextTable("Rivet", "At", "Along", "Across");
        for (SolidRivets.Row row : solid.rivets()) {
            table.row(
                    String.valueOf(row.number()),
                    fixed(RivetsChart.along(units), row.atMm()),
                    fixed(force, 1000 * row.alongKn()),
                    fixed(force, 1000 * row.acrossKn()));
        }
        return "The solid model: positions in " + RivetsChart.along(units) + ", forces per shear plane in " + force
                + ".\n\n" + table
                + "\nAway from the supports, the slip model comes within "
                + units.format(1000 * solid.rmsDifferenceKn(), FORCE)
                + " (RMS) of it with this line under 'rivets:', which is used below:\n\n" + solid.fileYaml() + "\n";
    }

    private static String rivets(GirderResult girder, UnitSystem units) {
        Unit force = units.unit(FORCE);
        Unit stress = units.unit(STRESS);
        TextTable table = new TextTable(
                "Rivet", "At", "Shear flow", "With slip", "Gross", "Bypass", "Bearing", "Friction", "Peak");
        for (Row row : girder.rivets()) {
            table.row(
                    String.valueOf(row.number()),
                    fixed(RivetsChart.along(units), row.atMm()),
                    fixed(force, 1000 * row.shearFlowKn()),
                    fixed(force, 1000 * row.forceKn()),
                    fixed(stress, row.grossStressMpa()),
                    fixed(stress, row.bypassMpa()),
                    fixed(stress, row.bearingMpa()),
                    fixed(stress, row.frictionMpa()),
                    fixed(stress, row.peakMpa()),
                    row.number() == girder.governingRivet() ? "governs" : "");
        }
        Row worst = girder.rivets().get(girder.governingRivet() - 1);
        return "Rivets through the bottom angles: positions in " + RivetsChart.along(units)
                + ", forces per shear plane in " + force
                + ", stresses in " + stress + ".\n\n" + table + "\nRivet " + worst.number()
                + " governs, with a peak of "
                + units.format(worst.peakMpa(), STRESS) + " at " + units.format(worst.atMm(), LENGTH) + ".\n\n";
    }

    private static String sections(GirderResult girder, UnitSystem units) {
        TextTable table = new TextTable(
                "Section at rivet " + girder.detail().rivet(), "Area", "Neutral axis", "Second moment", "Modulus");
        if (!girder.asBuilt().equals(girder.gross())) {
            section(table, "Gross, as built", girder.asBuilt(), units);
        }
        section(table, "Gross", girder.gross(), units);
        section(table, "Net", girder.net(), units);
        return table + "\n";
    }

    private static void section(TextTable table, String name, Section section, UnitSystem units) {
        table.row(
                name,
                units.format(section.areaMm2(), AREA),
                units.format(section.neutralAxisMm(), LENGTH),
                units.format(section.secondMomentMm4(), SECOND_MOMENT),
                units.format(section.sectionModulusMm3(), SECTION_MODULUS));
    }

    private static String detail(Detail detail, UnitSystem units) {
        return "For a detail at rivet " + detail.rivet() + ", with its gauge at "
                + units.format(detail.gaugeAtMm(), LENGTH)
                + (detail.gaugeHeightMm() > 0
                        ? " and " + units.format(detail.gaugeHeightMm(), LENGTH) + " above"
                        : " on")
                + " the bottom face:\n\n" + detail.detailYaml() + "\n";
    }

    private static String weld(WeldResult weld) {
        return "Partial-penetration weld: " + number(weld.throatFactor()) + " for its throat × "
                + number(weld.concentration()) + " for its gap = " + number(weld.stressFactor())
                + ".\n\nFor a detail whose stress is that in the plate:\n\n" + weld.detailYaml();
    }

    private static String fixed(Unit unit, double value) {
        return String.format(Locale.ROOT, "%6.2f", (double) Math.round(100 * unit.fromBase(value)) / 100);
    }
}
