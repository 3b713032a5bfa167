package girderwatch.records;

import girderwatch.common.InputException;
import girderwatch.records.column.ColumnHeading;
import girderwatch.records.history.FileReading;
import girderwatch.records.history.RecordHistory;
import girderwatch.records.history.RecordSelection;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import girderwatch.records.quality.ChosenColumns;
import girderwatch.records.quality.MarkerScreen;
import girderwatch.records.quality.RecordFindings;
import girderwatch.records.quality.RowSpacing;
import girderwatch.records.quality.UnitConversion;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Streams one column of a selection as stress in MPa, with no screening or zeroing. */
public final class StressHistory {
    /** Numbers with no unit that vary by less than this are more likely strain than MPa. */
    private static final double STRAIN_LIKE = 0.1;
    /** No gauge survives more, in m/m. */
    private static final double MAX_STRAIN = 0.2;
    /** No gauge resolves less, in m/m. */
    private static final double MIN_STRAIN = 1e-8;
    /** Several times the modulus of steel, in MPa. */
    private static final double MAX_STRESS = 1e6;
    /** Beyond the strength of any structural steel, in MPa. */
    private static final double DOUBTFUL_RANGE = 2000;

    private static final Unit MPA = Units.unit("MPa", Dimension.STRESS);

    private StressHistory() {}

    /** Receives stresses. NaN and the infinities stand for cells that hold no reading. */
    @FunctionalInterface
    public interface Sink {
        void accept(double[] stress, int from, int to);
    }

    /**
     * What was read.
     *
     * @param samples the rows, those with no reading included
     * @param unit the unit in which the values were taken
     * @param unitAssumed whether neither the file nor the caller named it
     */
    public record Summary(
            int files, String column, long samples, Unit unit, boolean unitAssumed, RecordFindings findings) {}

    /**
     * What the user says of the values. Whatever is null is not given.
     *
     * @param unit their unit, whatever the file says
     * @param modulus in MPa
     * @param gaugeFactor that of a fibre Bragg grating
     */
    public record Scale(
            @Nullable Unit unit,
            @Nullable Double modulus,
            @Nullable Double gaugeFactor) {}

    /** Reads the whole history, or throws an {@link InputException}. */
    public static Summary read(RecordSelection selection, Scale scale, Sink sink, ReadProgress progress) {
        Reader reader = new Reader(selection.paths().get(0), scale);
        try (RecordHistory history = new RecordHistory(selection, reader)) {
            long samples = 0;
            for (FileReading reading; (reading = history.next(Integer.MAX_VALUE)) != null; ) {
                reader.convert(reading);
                sink.accept(reading.chunk.values[0], reading.from, reading.to);
                samples += reading.to - reading.from;
                progress.at(history.opened(), history.files(), samples);
            }
            if (history.opened() == 0) {
                throw selection.empty();
            }
            return reader.finish(history.opened(), samples);
        } catch (IOException e) {
            throw RecordInput.unreadable(selection.paths().get(0), e);
        }
    }

    private static final class Reader implements RecordHistory.Listener {
        private final RecordFindings findings = new RecordFindings();
        private final @Nullable Unit given;
        private final @Nullable Double modulus;
        private final @Nullable Double gaugeFactor;
        private @Nullable BraggGrating grating;
        private Path file;
        private String column = "";
        private Unit unit = MPA;
        private @Nullable Boolean assumed;
        /** The wavelengths that were missing or could not be. */
        private long unread;

        private UnitConversion toStress = UnitConversion.NONE;
        private double least = Double.POSITIVE_INFINITY;
        private double greatest = Double.NEGATIVE_INFINITY;

        Reader(Path file, Scale scale) {
            this.file = file;
            this.given = scale.unit();
            this.modulus = scale.modulus();
            this.gaugeFactor = scale.gaugeFactor();
        }

        @Override
        public RecordFindings findings() {
            return findings;
        }

        @Override
        public void begin(ChosenColumns chosen, RowSpacing spacing) {
            file = chosen.recording().input().name();
            column = chosen.label(0);
            ColumnHeading heading = chosen.headings().get(0);
            Unit own = heading.knownUnit().orElse(null);
            if (given == null && !heading.unit().isEmpty() && (own == null || !isCountable(own))) {
                throw error("is in " + TextDecoding.quote(heading.unit())
                        + (own == null ? ", which is not a known unit" : ", a unit of " + own.dimension())
                        + "; counting needs stress or strain. To take the numbers as such, give --unit");
            } else if (given != null && own != null && !own.equals(given)) {
                note("the file says " + heading.unit() + ", but its values are taken as " + given + ", as --unit asks");
            }
            boolean none = given == null && own == null;
            if (assumed != null && assumed != none) {
                throw error(
                        (none ? "names no unit, where earlier files do" : "names a unit, where earlier files do not")
                                + "; give the unit of them all with --unit");
            }
            assumed = none;
            unit = Objects.requireNonNullElse(given, Objects.requireNonNullElse(own, MPA));
            if (unit.dimension() == Dimension.STRESS) {
                toStress = new UnitConversion(unit.factor(), 0);
            } else if (modulus == null) {
                throw error("is " + (BraggGrating.reads(unit) ? "a wavelength" : "strain") + ", in " + unit
                        + ", so it needs a modulus; for steel give --modulus '210 GPa'");
            } else if (BraggGrating.reads(unit)) {
                toStress = new UnitConversion(
                        modulus / Objects.requireNonNullElse(gaugeFactor, BraggGrating.USUAL_GAUGE_FACTOR), 0);
            } else {
                toStress = new UnitConversion(unit.factor() * modulus, 0);
            }
        }

        /** Stress is counted from the first wavelength. */
        private void convertWavelengths(double[] values, int from, int to) {
            for (int i = from; grating == null && i < to; i++) {
                double length = values[i] * unit.factor();
                if (length != 0 && Double.isFinite(length)) {
                    grating = new BraggGrating(length, BraggGrating.USUAL_WAVELENGTH);
                }
            }
            if (grating != null) {
                grating.toRelativeChange(unit, values, from, to);
            } else {
                // Zeros before the first reading may be lost peaks.
                Arrays.fill(values, from, to, Double.NaN);
            }
            toStress.apply(values, from, to);
            for (int i = from; i < to; i++) {
                if (Double.isFinite(values[i])) {
                    least = Math.min(least, values[i]);
                    greatest = Math.max(greatest, values[i]);
                } else if (Double.isNaN(values[i])) {
                    unread++;
                }
            }
        }

        void convert(FileReading reading) {
            if (BraggGrating.reads(unit)) {
                convertWavelengths(reading.chunk.values[0], reading.from, reading.to);
                return;
            }
            MarkerScreen screen = reading.screens[0];
            double size = Math.max(-screen.least(), screen.greatest());
            if (size * unit.factor() > (unit.dimension() == Dimension.STRAIN ? MAX_STRAIN : MAX_STRESS)) {
                throw impossible(size, "far beyond what steel can bear");
            }
            least = Math.min(least, screen.least() * toStress.factor());
            greatest = Math.max(greatest, screen.greatest() * toStress.factor());
            toStress.apply(reading.chunk.values[0], reading.from, reading.to);
        }

        Summary finish(int files, long samples) {
            double range = greatest - least;
            double size = Math.max(-least, greatest) / toStress.factor();
            boolean none = Boolean.TRUE.equals(assumed);
            if (!(range >= 0)) {
                throw error("has no values to count: "
                        + (samples == 0 ? "there are no whole rows" : "all are missing or overflow markers"));
            } else if (none && range > 0 && range < STRAIN_LIKE) {
                throw error("has no unit, and varies by only " + UnitSystem.number(range) + ", so it looks like strain."
                        + " Give its unit, as in --unit m/m --modulus '210 GPa', or --unit MPa");
            } else if (unit.dimension() == Dimension.STRAIN && range > 0 && size * unit.factor() < MIN_STRAIN) {
                throw impossible(size, "less than any gauge resolves");
            } else if (none) {
                note("the values have no unit, and are taken as MPa; --unit gives another");
            }
            if (range > DOUBTFUL_RANGE) {
                note("a range of " + UnitSystem.number(range)
                        + " MPa is more than steel can bear: check the unit and the gauge");
            } else if (modulus != null && unit.dimension() == Dimension.STRESS) {
                note("--modulus has no effect, since the values are stress");
            }
            if (BraggGrating.reads(unit)) {
                findings.missingAtLeast(unread);
                note("the values are taken as a grating's wavelength, with its temperature's share left in"
                        + (gaugeFactor == null
                                ? " and a gauge factor of " + BraggGrating.USUAL_GAUGE_FACTOR
                                        + "; --gauge-factor gives another"
                                : ""));
            } else if (gaugeFactor != null) {
                note("--gauge-factor has no effect, since the values are not wavelengths");
            }
            return new Summary(files, column, samples, unit, none, findings);
        }

        private InputException impossible(double size, String why) {
            return error("reaches " + UnitSystem.number(size) + ", which cannot be in " + unit + ": that is " + why
                    + ". Give the right unit with --unit");
        }

        private InputException error(String cause) {
            return InputException.in(file, "column " + column + " " + cause);
        }
    }

    /** Whether values in this unit can be counted. */
    public static boolean isCountable(Unit unit) {
        return unit.dimension() == Dimension.STRESS || unit.dimension() == Dimension.STRAIN || BraggGrating.reads(unit);
    }
}
