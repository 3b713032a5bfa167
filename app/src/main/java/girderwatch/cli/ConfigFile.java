package girderwatch.cli;

import girderwatch.config.SiteConfig;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** The first argument of every command that works on a site. */
final class ConfigFile {
    @Parameters(index = "0", paramLabel = "CONFIG", description = "The site's YAML configuration.")
    private Path file;

    SiteConfig load() {
        return SiteConfig.load(file);
    }
}
