package girderwatch.web;

import girderwatch.common.Secret;
import girderwatch.tls.TlsFiles;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and whom it answers.
 *
 * @param hosts the names under which it may be reached, besides {@code localhost} and IP addresses
 * @param token lets its bearer acknowledge alarms, and read; with none, nobody can acknowledge
 * @param readToken if given, reading needs one of the two tokens
 */
public record HttpSettings(
        InetAddress bind,
        int port,
        List<String> hosts,
        @Nullable Secret token,
        @Nullable Secret readToken,
        @Nullable TlsFiles tls,
        List<String> warnings) {
    public static final int PORT = 8080;

    /** The dashboard's address for a message: under its first host name, if it has one. */
    public String link() {
        return hosts.isEmpty() ? url() : (tls == null ? "http://" : "https://") + hosts.get(0) + ":" + port + "/";
    }

    /** The dashboard's address, for a browser on the gateway. */
    public String url() {
        String address = bind instanceof Inet6Address ? "[" + bind.getHostAddress() + "]" : bind.getHostAddress();
        return (tls == null ? "http://" : "https://") + (bind.isAnyLocalAddress() ? "localhost" : address) + ":" + port
                + "/";
    }
}
