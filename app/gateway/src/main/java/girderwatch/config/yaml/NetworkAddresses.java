package girderwatch.config.yaml;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** Network addresses as they are written. No name is looked up, so a gateway starts without its network. */
public final class NetworkAddresses {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|127(\\.\\d+){3}|::1|\\[::1]");

    private NetworkAddresses() {}

    /** Where a server listens: an IP address, or loopback for {@code localhost} or an absent key. */
    public static InetAddress listening(ConfigNode node) {
        String text = node.text("localhost").replaceAll("[\\[\\]]", "");
        String literal = text.equalsIgnoreCase("localhost") ? "127.0.0.1" : text;
        String expected =
                "'" + text + "' is not an IP address; use 127.0.0.1, an address of the gateway, or 0.0.0.0 for all";
        if (!IPV4.matcher(literal).matches() && !literal.contains(":")) {
            throw node.error(expected);
        }
        try {
            return InetAddress.getAllByName(literal.contains(":") ? "[" + literal + "]" : literal)[0];
        } catch (UnknownHostException e) {
            throw node.error(expected);
        }
    }

    /** Whether the host of a URL is this machine. */
    public static boolean isLoopback(String host) {
        return LOOPBACK.matcher(host).matches();
    }
}
