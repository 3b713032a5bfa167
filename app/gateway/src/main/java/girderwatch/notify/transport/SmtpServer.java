package girderwatch.notify.transport;

import girderwatch.common.Secret;
import girderwatch.tls.TlsFiles;
import org.jspecify.annotations.Nullable;

/**
 * The mail server that takes a site's e-mail.
 *
 * @param tls the authorities to trust; null for those of the Java runtime
 */
public record SmtpServer(
        String host,
        int port,
        Encryption encryption,
        @Nullable TlsFiles tls,
        @Nullable Login login,
        String from) {
    public record Login(String username, Secret password) {}

    /** Whenever TLS is used, the server's certificate must be trusted and must name its host. */
    public enum Encryption {
        /** TLS from the first byte. */
        IMPLICIT,
        /** STARTTLS, or nothing is sent. */
        REQUIRED,
        /** STARTTLS if the server offers it. */
        OFFERED,
        NONE
    }
}
