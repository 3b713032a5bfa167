package girderwatch.config.outlet;

import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.config.yaml.SecretKeys;
import girderwatch.tls.TlsFiles;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the {@code tls} sections of a client and of a server share. */
final class TlsKeys {
    private TlsKeys() {}

    /** Reads the private key and its password, and loads every file now, so that a fault names the section's line. */
    static TlsFiles read(ConfigNode node, @Nullable Path ca, @Nullable Path certificate, Consumer<String> warnings) {
        TlsFiles tls = new TlsFiles(
                ca,
                certificate,
                node.get("key").optional(ConfigNode::path),
                SecretKeys.read(node, "key-password", warnings));
        try {
            tls.context();
        } catch (IllegalArgumentException | InputException e) {
            throw node.error(String.valueOf(e.getMessage()));
        }
        return tls;
    }
}
