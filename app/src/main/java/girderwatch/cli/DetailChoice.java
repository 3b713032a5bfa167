package girderwatch.cli;

import girderwatch.common.InputException;
import girderwatch.common.Nearest;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.DetailSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that picks one of a site's details. */
final class DetailChoice {
    @Option(names = "--detail", order = 1, paramLabel = "ID", description = "The detail, unless the site has only one.")
    private @Nullable String id;

    DetailSpec in(SiteConfig site) {
        List<DetailSpec> details = site.details();
        List<String> ids = details.stream().map(DetailSpec::id).toList();
        if (ids.isEmpty()) {
            throw InputException.in(site.file(), "there are no 'details'");
        }
        if (id == null && ids.size() > 1) {
            throw new InputException(
                    "choose a detail with --detail: " + site.file() + " has " + String.join(", ", ids));
        }
        if (id != null && !ids.contains(id)) {
            throw new InputException("--detail: '" + id + "' is not in " + site.file() + "; " + Nearest.hint(id, ids));
        }
        return details.get(id == null ? 0 : ids.indexOf(id));
    }
}
