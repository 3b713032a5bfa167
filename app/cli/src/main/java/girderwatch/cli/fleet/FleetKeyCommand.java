package girderwatch.cli.fleet;

import girderwatch.cli.option.OutputOptions;
import girderwatch.common.InputException;
import girderwatch.config.remote.OperatorKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "key",
        description = {
            "Make an operator's key for 'fleet set'.",
            "NAME.key stays with you, and NAME.pub goes to each gateway."
        },
        footer = {"", "Example:", "  girderwatch fleet key anna"})
final class FleetKeyCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The files' path, without .key or .pub.")
    private Path name;

    @Mixin
    private OutputOptions output;

    @Override
    public Integer call() throws IOException, GeneralSecurityException {
        Path secret = Path.of(name + ".key");
        Path shared = Path.of(name + ".pub");
        if (!Files.isDirectory(Objects.requireNonNull(secret.toAbsolutePath().getParent()))) {
            throw InputException.in(secret, "there is no such folder");
        }
        OperatorKeys.create(secret, shared);
        output.print(
                Map.of("private_key", secret.toString(), "public_key", shared.toString()),
                () -> "Keep " + secret + " to yourself. Copy " + shared
                        + " beside each gateway's file, add this to that file,"
                        + " and restart the service:\n\n  operators:\n    - {id: " + name.getFileName()
                        + ", public-key: "
                        + shared.getFileName() + "}");
        return 0;
    }
}
