package girderwatch.config.traffic;

import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.export.SafeCsvWriter;
import girderwatch.records.table.SmallTable;
import girderwatch.traffic.InfluenceLine;
import girderwatch.traffic.StandardTrains;
import girderwatch.traffic.Train;
import girderwatch.units.Dimension;
import girderwatch.units.Units;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads axle lists and influence lines from small CSV files. */
public final class TrackFiles {
    private TrackFiles() {}

    /**
     * The built-in train of this name, or else the axle list in this file.
     *
     * @throws IllegalArgumentException if there is neither
     */
    public static Train train(String name, Path file, ReadOptions options) {
        return StandardTrains.find(name).orElseGet(() -> {
            if (!Files.exists(file)) {
                throw new IllegalArgumentException("'" + name + "' is neither a built-in train nor a file; "
                        + NameHints.hint(name, StandardTrains.names()));
            }
            return axleList(file, options);
        });
    }

    /** Columns {@code position}, behind the front of the train, and {@code load}; or {@code spacing} from the axle before. */
    private static Train axleList(Path file, ReadOptions options) {
        SmallTable table = SmallTable.read(file, options);
        SmallTable.Column load = table.column("load", "axle load", "weight");
        Optional<SmallTable.Column> spacing =
                table.find("position", "offset", "distance", "x").isPresent()
                        ? Optional.empty()
                        : table.find("spacing");
        SmallTable.Column place = spacing.orElseGet(() -> table.column("position", "offset", "distance", "x"));
        boolean mass =
                load.unit().filter(unit -> unit.dimension() == Dimension.MASS).isPresent();
        List<Train.Axle> axles = new ArrayList<>();
        double position = 0;
        for (SmallTable.Row row : table.rows()) {
            double before = position;
            double distance = axles.isEmpty() && spacing.isPresent() && row.blank(place)
                    ? 0
                    : row.quantity(place, Dimension.LENGTH);
            position = spacing.isPresent() ? before + distance : distance;
            double newtons = mass
                    ? row.quantity(load, Dimension.MASS) * Train.NEWTONS_PER_TONNE
                    : row.quantity(load, Dimension.FORCE);
            if (position < before) {
                throw row.error("positions are measured back from the front, so they start at zero or more and rise");
            }
            if (!(newtons > 0)) {
                throw row.error("an axle's load must be above zero");
            }
            axles.add(new Train.Axle(position, newtons));
        }
        return InputException.naming(file.toString(), () -> new Train(String.valueOf(file.getFileName()), axles));
    }

    /** Columns {@code position} and {@code stress per kN} (or {@code per kip}) of axle load. */
    public static InfluenceLine influenceLine(Path file) {
        SmallTable table = SmallTable.read(file);
        SmallTable.Column position = table.column("position");
        Optional<SmallTable.Column> perKip = table.find("stress per kip");
        SmallTable.Column stress = perKip.orElseGet(() -> table.column("stress per kN"));
        double load = perKip.isPresent() ? Units.KIP : 1000;
        List<Double> positions = new ArrayList<>();
        List<Double> ordinates = new ArrayList<>();
        for (SmallTable.Row row : table.rows()) {
            positions.add(row.quantity(position, Dimension.LENGTH));
            ordinates.add(row.quantity(stress, Dimension.STRESS) / load);
        }
        return InputException.naming(file.toString(), () -> InfluenceLine.through(array(positions), array(ordinates)));
    }

    /** Writes a line as {@link #influenceLine} reads it. */
    public static void write(Path file, InfluenceLine line) {
        OutputFile.write(file, writer -> {
            SafeCsvWriter csv = new SafeCsvWriter(writer);
            csv.row("position (m)", "stress per kN (MPa)");
            for (double position : line.positions()) {
                csv.row((float) (position / 1000), (float) (line.at(position) * 1000));
            }
            csv.flush();
        });
    }

    private static double[] array(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
