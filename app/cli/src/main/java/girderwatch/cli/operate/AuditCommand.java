package girderwatch.cli.operate;

import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.common.Wording;
import girderwatch.config.SiteConfig;
import girderwatch.query.evidence.Audit;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() {
        SiteConfig site = config.load();
        Audit.Result result = Audit.of(site.dataDir(), site.site(), site.details());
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
