package girderwatch.cli.option;

import girderwatch.config.SiteConfig;
import girderwatch.units.UnitSystem;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The first argument of every command that works on a site. */
public final class ConfigArgument {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The site's YAML configuration.")
    private Path file;

    /** For a command that stores nothing: alarms are then worded in these units, unless they are null. */
    public SiteConfig load(@Nullable UnitSystem units) {
        return SiteConfig.load(file, units);
    }

    public SiteConfig load() {
        return SiteConfig.load(file);
    }
}
