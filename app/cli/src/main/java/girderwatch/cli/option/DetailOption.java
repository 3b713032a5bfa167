package girderwatch.cli.option;

import girderwatch.common.InputException;
import girderwatch.common.NameHints;
import girderwatch.config.SiteConfig;
import girderwatch.monitor.spec.DetailSpec;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that picks one of a site's details. */
public final class DetailOption {
    @Option(
            names = "--detail",
            order = -2,
            paramLabel = "ID",
            description = "The detail, unless the site has only one.")
    private @Nullable String id;

    public boolean given() {
        return id != null;
    }

    public DetailSpec in(SiteConfig site) {
        List<DetailSpec> details = chosen(site, id);
        if (details.isEmpty()) {
            throw InputException.in(site.file(), "there are no 'details'");
        }
        if (details.size() > 1) {
            throw new InputException(
                    "choose a detail with --detail: " + site.file() + " has " + String.join(", ", ids(site)));
        }
        return details.get(0);
    }

    /** The detail that {@code --detail} names, or with null all of them. */
    public static List<DetailSpec> chosen(SiteConfig site, @Nullable String id) {
        return id == null ? site.details() : List.of(site.details().get(indexOf(id, ids(site))));
    }

    public static int indexOf(String id, List<String> ids) {
        if (!ids.contains(id)) {
            throw new InputException("--detail: " + NameHints.noSuch("detail", id, ids));
        }
        return ids.indexOf(id);
    }

    public static List<String> ids(SiteConfig site) {
        return site.details().stream().map(DetailSpec::id).toList();
    }
}
