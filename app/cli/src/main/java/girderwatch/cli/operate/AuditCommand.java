package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.query.evidence.Audit;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "audit",
        description = {
            "Check the log, the archive and the sums against each other.",
            "It checks the log's chain of hashes, counts each archived train again with a second counter, and reconciles the trains and the stored cycles with the totals. The exit status is 1 if it finds a problem."
        },
        footer = {"", "Example:", "  girderwatch audit site.yaml"})
final class AuditCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Option(
            names = "--hash",
            paramLabel = "HASH",
            description = "A hash from an earlier report or audit, which the log must still lead to.")
    private @Nullable String hash;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        SiteConfig site = config.load();
        Audit.Result result = Audit.of(site.dataDir(), site.site(), site.details(), hash);
        output.print(
                result,
                () -> (result.ok()
                                ? "No problem found."
                                : result.problems().stream()
                                        .map(Wording::printable)
                                        .collect(Collectors.joining("\n")))
                        + "\nCounted " + result.trainsChecked() + " of " + result.trains()
                        + " trains again from their samples."
                        + (result.logHash().isEmpty()
                                ? ""
                                : "\nThe last hash of the log is " + result.logHash() + "."));
        return result.ok() ? 0 : 1;
    }
}
