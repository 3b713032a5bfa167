package girderwatch.study.design;

import girderwatch.common.InputException;
import girderwatch.common.Json;
import girderwatch.common.NameHints;
import girderwatch.common.OutputFile;
import girderwatch.config.detail.CrackSection;
import girderwatch.config.detail.GeometryTableFile;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.YamlReader;
import girderwatch.fatigue.crack.CrackSize;
import girderwatch.fatigue.crack.Geometry;
import girderwatch.fatigue.crack.GeometryTable;
import girderwatch.monitor.spec.DetailModel;
import girderwatch.study.solid.Calculix;
import girderwatch.study.solid.PlateSolver;
import girderwatch.study.solid.ResidualField;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes the table of one detail's crack. It reads that section alone, since the whole configuration cannot be loaded while
 * the table that it names is missing or is for another plate.
 */
public final class GeometryJob {
    private final Path config;
    private final String id;
    private final UnitSystem units;
    private final DetailModel.Crack crack;
    private final @Nullable Path fieldFile;
    private final @Nullable ResidualField residual;

    /** With null for the detail, the site must have only one. */
    public GeometryJob(Path config, @Nullable String detail) {
        this.config = config;
        ConfigNode root = YamlReader.read(config);
        units = root.get("units").choice(UnitSystem.SI);
        Map<String, ConfigNode> details = root.get("details").byId();
        if (detail == null && details.size() != 1) {
            throw InputException.in(config, "choose a detail with --detail; " + NameHints.hint("", details.keySet()));
        }
        id = detail != null ? detail : details.keySet().iterator().next();
        ConfigNode node = details.get(id);
        if (node == null) {
            throw InputException.in(config, NameHints.noSuch("detail", id, details.keySet()));
        }
        if (!node.get("crack").present()) {
            throw node.error("detail '" + id + "' has no 'crack' section, so there is no plate to solve");
        }
        crack = CrackSection.withoutTable(node.get("crack"));
        fieldFile = CrackSection.residualField(node.get("crack"));
        residual = fieldFile != null
                ? ResidualField.read(fieldFile, crack.model())
                : crack.model().hasProfile() ? ResidualField.of(crack.model()) : null;
    }

    public UnitSystem units() {
        return units;
    }

    /** Solves and writes the table. From the number of cracks, {@code progress} gives what is told how many are done. */
    public GeometryReport run(Calculix calculix, int jobs, Path out, IntFunction<IntConsumer> progress) {
        if (sameFile(out, config) || (fieldFile != null && sameFile(out, fieldFile))) {
            throw InputException.in(out, "is an input of this command; write the table to another file");
        }
        PlateSolver solver = new PlateSolver(calculix, crack.plate(), residual);
        List<CrackSize> sizes = solver.sizes(crack.start());
        GeometryTable table = solver.table(sizes, jobs, progress.apply(sizes.size()));
        OutputFile.write(out, new GeometryTableFile(crack.plate(), crack.model(), fieldFile != null).text(table));
        Path fromConfig = config.toAbsolutePath()
                .normalize()
                .resolveSibling("")
                .relativize(out.toAbsolutePath().normalize());
        return new GeometryReport(
                id,
                out.toString(),
                table.rows().stream().map(this::reported).toList(),
                "table: " + Json.write(fromConfig.toString()) + "\n");
    }

    private GeometryReport.Crack reported(GeometryTable.Row row) {
        Geometry geometry = crack.model().geometry();
        double a = row.size().depth();
        double c = row.size().length();
        return new GeometryReport.Crack(
                a,
                c,
                geometry.partThrough(a) ? reported(row.atDepth(), geometry.depthFactor(a, c)) : null,
                reported(row.atLength(), geometry.lengthFactor(a, c)));
    }

    private static GeometryReport.Tip reported(GeometryTable.Tip tip, double handbook) {
        return new GeometryReport.Tip(tip.factor(), handbook, tip.residualStress());
    }

    private static boolean sameFile(Path out, Path input) {
        try {
            return Files.exists(out) && Files.isSameFile(out, input);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
