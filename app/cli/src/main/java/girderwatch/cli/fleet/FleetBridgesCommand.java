package girderwatch.cli.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.common.SiteCalendar;
import girderwatch.fleet.page.Bridge;
import java.security.GeneralSecurityException;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "bridges",
        description = "List every bridge as the fleet's page does, worst verdict first.",
        footer = {"", "Example:", "  girderwatch fleet bridges fleet.yaml"})
final class FleetBridgesCommand implements Callable<Integer> {
    @Mixin
    private FleetOptions fleet;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws SQLException, GeneralSecurityException, InterruptedException {
        return fleet.use(output, false, (config, database) -> {
            List<Bridge> bridges = Bridge.all(database);
            SiteCalendar calendar = config.calendar();
            TextTable table = new TextTable(
                    "Site",
                    "Level",
                    "Worst detail",
                    "Life",
                    "Open alarms",
                    "Last heard",
                    "Version",
                    "Disk free",
                    "Data",
                    "Waiting");
            bridges.forEach(bridge -> table.row(
                    bridge.site(),
                    bridge.level(),
                    orNone(bridge.detail()),
                    orNone(bridge.lifeText()),
                    String.valueOf(bridge.openAlarms()),
                    FigureText.time(bridge.heardAt(), calendar) + (bridge.silent() ? ", silent" : ""),
                    orNone(bridge.version()),
                    bytes(bridge.storage().path("free_bytes")),
                    bytes(bridge.data().path("used_bytes")),
                    String.valueOf(bridge.waitingCommands())));
            output.print(bridges, () -> bridges.isEmpty() ? "No bridge has been heard." : table.toString());
        });
    }

    private static String orNone(@Nullable String text) {
        return Objects.requireNonNullElse(text, FigureText.NONE);
    }

    private static String bytes(JsonNode count) {
        if (!count.isNumber()) {
            return FigureText.NONE;
        }
        boolean large = count.doubleValue() >= 1e9;
        return String.format(Locale.ROOT, large ? "%.1f GB" : "%.1f MB", count.doubleValue() / (large ? 1e9 : 1e6));
    }
}
