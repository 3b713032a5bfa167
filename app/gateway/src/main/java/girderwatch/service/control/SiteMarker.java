package girderwatch.service.control;

import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/**
 * A small file outside the data folder that says since when the site has had a store there. Without it, a folder that was
 * deleted, or whose disk is not mounted, would pass for a first start.
 */
public final class SiteMarker {
    private final Path dataDir;
    private final String subject;
    private final List<Path> places = new ArrayList<>();

    /** It lies beside the configuration, or where that cannot be written, in systemd's cache folder for the service. */
    public SiteMarker(SiteConfig config) {
        dataDir = config.dataDir().toAbsolutePath().normalize();
        subject = "Girderwatch has monitored " + config.site() + " with its store in " + dataDir + " since";
        String name = ".girderwatch-" + UUID.nameUUIDFromBytes(subject.getBytes(StandardCharsets.UTF_8)) + ".ran";
        Path beside = config.file().toAbsolutePath().normalize().resolveSibling(name);
        if (!beside.startsWith(dataDir)) {
            places.add(beside);
        }
        Optional.ofNullable(System.getenv("CACHE_DIRECTORY")).ifPresent(cache -> places.add(Path.of(cache, name)));
    }

    /** When the site first ran with this data folder, if it has. */
    public Optional<Instant> firstRun() {
        for (Path place : places) {
            try {
                String text = Files.readString(place).strip();
                return Optional.of(Instant.parse(text.substring(text.lastIndexOf(' ') + 1)));
            } catch (IOException | DateTimeParseException absent) {
                // The next place may have it.
            }
        }
        return Optional.empty();
    }

    /** Says that the store of a site that first ran at this time is gone. */
    public String storeIsGone(Instant firstRun) {
        return "This site has been monitored since " + Wording.time(firstRun) + ", but its store in " + dataDir
                + " is gone: the folder was deleted, or its disk is not mounted.";
    }

    /** Notes that the site runs, unless that has been noted. */
    public void write(Instant now) {
        if (firstRun().isPresent()) {
            return;
        }
        for (Path place : places) {
            try {
                Files.writeString(place, subject + " " + now + "\n");
                return;
            } catch (IOException unwritable) {
                // The next place may take it.
            }
        }
        LoggerFactory.getLogger(SiteMarker.class)
                .warn(
                        "No marker can be written outside {}, so its loss would raise no alarm. Let the service write"
                                + " beside its configuration, or set CACHE_DIRECTORY to a folder on another disk",
                        dataDir);
    }
}
