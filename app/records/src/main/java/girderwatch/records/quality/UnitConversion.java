package girderwatch.records.quality;

import girderwatch.units.Unit;
import java.util.Optional;

/** Brings a later file's column to the unit of the history that it joins. */
public record UnitConversion(double factor, double offset) {
    public static final UnitConversion NONE = new UnitConversion(1, 0);

    /** A column that names no known unit is taken to be in the history's. */
    public static UnitConversion of(ChosenColumns chosen, int column, Optional<Unit> wanted) {
        Unit own = chosen.headings().get(column).knownUnit().orElse(null);
        if (own == null || own.equals(wanted.orElse(null))) {
            return NONE;
        } else if (wanted.isEmpty() || wanted.get().dimension() != own.dimension()) {
            throw chosen.recording()
                    .input()
                    .error("column " + chosen.label(column) + " is in " + own + ", where the others "
                            + wanted.map(unit -> "are in " + unit).orElse("name no unit; give their unit"));
        }
        return new UnitConversion(
                own.factor() / wanted.get().factor(), wanted.get().fromBase(own.toBase(0)));
    }

    public void apply(double[] values, int from, int to) {
        for (int i = from; i < to && (factor != 1 || offset != 0); i++) {
            values[i] = values[i] * factor + offset;
        }
    }
}
