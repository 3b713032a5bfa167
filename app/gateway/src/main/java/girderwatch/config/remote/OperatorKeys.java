package girderwatch.config.remote;

import static java.nio.charset.StandardCharsets.US_ASCII;

import girderwatch.common.InputException;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.records.input.TextDecoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The operators' Ed25519 keys, in the PEM files that OpenSSL also reads and writes. */
public final class OperatorKeys {
    static final String ALGORITHM = "Ed25519";

    private static final int MAX_OPERATORS = 32;
    private static final int MAX_BYTES = 16_384;
    private static final String PUBLIC = "PUBLIC KEY";
    private static final String PRIVATE = "PRIVATE KEY";

    private OperatorKeys() {}

    /** Reads {@code operators:} from the top level of a site's file: each one's public key, by id. */
    public static Map<String, PublicKey> parse(ConfigNode root) {
        ConfigNode operators = root.get("operators");
        if (!operators.items(MAX_OPERATORS).isEmpty()
                && !root.get("mqtt").get("commands").flag(false)) {
            throw operators.error("changes come over MQTT, so they need 'commands: true' under mqtt");
        }
        Map<String, PublicKey> keys = new LinkedHashMap<>();
        operators.byId().forEach((id, operator) -> {
            ConfigNode node = operator.allow("id", "public-key").get("public-key");
            Path file = node.path();
            try {
                keys.put(
                        id,
                        KeyFactory.getInstance(ALGORITHM).generatePublic(new X509EncodedKeySpec(der(file, PUBLIC))));
            } catch (InputException e) {
                throw node.error(String.valueOf(e.getMessage()));
            } catch (GeneralSecurityException | IllegalArgumentException e) {
                throw node.error(file + " is not an Ed25519 key; 'girderwatch fleet key' makes one");
            }
        });
        return keys;
    }

    public static PrivateKey readPrivate(Path file) {
        try {
            return KeyFactory.getInstance(ALGORITHM).generatePrivate(new PKCS8EncodedKeySpec(der(file, PRIVATE)));
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw InputException.in(file, "not an Ed25519 key; 'girderwatch fleet key' makes one");
        }
    }

    /** Writes a new pair, whose private half only its owner can read. Neither file may exist. */
    public static void create(Path privateFile, Path publicFile) throws IOException, GeneralSecurityException {
        for (Path file : new Path[] {privateFile, publicFile}) {
            if (Files.exists(file)) {
                throw InputException.in(file, "it exists already, and a key is never overwritten");
            }
        }
        KeyPair pair = KeyPairGenerator.getInstance(ALGORITHM).generateKeyPair();
        Files.createFile(
                privateFile, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(privateFile, pem(PRIVATE, pair.getPrivate()), US_ASCII);
        Files.writeString(publicFile, pem(PUBLIC, pair.getPublic()), US_ASCII);
    }

    private static String pem(String label, Key key) {
        return "-----BEGIN " + label + "-----\n" + Base64.getEncoder().encodeToString(key.getEncoded()) + "\n-----END "
                + label + "-----\n";
    }

    private static byte[] der(Path file, String label) {
        Matcher block = Pattern.compile("-----BEGIN " + label + "-----([^-]+)-----END")
                .matcher(TextDecoding.read(file, MAX_BYTES));
        if (!block.find()) {
            throw InputException.in(
                    file,
                    "expected '-----BEGIN " + label
                            + "-----'; a gateway gets the public half of a key, and the operator"
                            + " signs with the private half, which has no passphrase");
        }
        return Base64.getMimeDecoder().decode(block.group(1));
    }
}
