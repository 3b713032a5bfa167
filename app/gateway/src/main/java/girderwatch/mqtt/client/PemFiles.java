package girderwatch.mqtt.client;

import girderwatch.common.Secret;
import girderwatch.records.input.TextDecoding;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Reads certificates and private keys from PEM files (RFC 7468), whatever text stands around the blocks. A fault is an
 * IllegalArgumentException that names the file and quotes none of it.
 */
final class PemFiles {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern BLOCK =
            Pattern.compile("-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----", Pattern.DOTALL);
    private static final byte[] VERSION_0 = HexFormat.of().parseHex("020100");
    private static final byte[] RSA_ALGORITHM = HexFormat.of().parseHex("300d06092a864886f70d0101010500");
    private static final int OCTET_STRING = 0x04;
    private static final int SEQUENCE = 0x30;
    private static final int CURVE = 0xa0;
    private static final byte[] EC_PUBLIC_KEY = HexFormat.of().parseHex("06072a8648ce3d0201");

    private PemFiles() {}

    private record Block(String label, String body) {
        byte[] der() {
            return Base64.getMimeDecoder().decode(body);
        }
    }

    /** Every certificate in the file, and at least one. */
    static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> found = new ArrayList<>();
        for (Block block : blocks(file)) {
            if (block.label().endsWith("CERTIFICATE")) {
                try {
                    found.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(block.der())));
                } catch (CertificateException | IllegalArgumentException e) {
                    throw new IllegalArgumentException(file + ": certificate " + (found.size() + 1) + " is damaged", e);
                }
            }
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no PEM certificate ('-----BEGIN CERTIFICATE-----')");
        }
        return found;
    }

    /** The file's key: PKCS #8 (plain or encrypted), PKCS #1 or SEC 1. */
    static PrivateKey privateKey(Path file, @Nullable Secret password) {
        Block block = blocks(file).stream()
                .filter(candidate -> candidate.label().endsWith("PRIVATE KEY"))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(file + " holds no PEM private key"));
        if (block.body().contains("Proc-Type:")) {
            throw new IllegalArgumentException(file + " is encrypted in OpenSSL's old way; convert it with"
                    + " 'openssl pkcs8 -topk8 -in " + file.getFileName() + " -out new.key'");
        }
        if (block.label().startsWith("ENCRYPTED")) {
            return decrypt(file, block, password);
        }
        try {
            return parse(
                    switch (block.label()) {
                        case "RSA PRIVATE KEY" -> pkcs8(RSA_ALGORITHM, block.der());
                        case "EC PRIVATE KEY" -> pkcs8(der(SEQUENCE, EC_PUBLIC_KEY, curve(block.der())), block.der());
                        default -> new PKCS8EncodedKeySpec(block.der());
                    });
        } catch (GeneralSecurityException | IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException(file + ": the key is damaged, or is not an RSA, EC or EdDSA key", e);
        }
    }

    private static List<Block> blocks(Path file) {
        return BLOCK.matcher(TextDecoding.read(file, MAX_BYTES))
                .results()
                .map(match -> new Block(match.group(1), match.group(2)))
                .toList();
    }

    private static PrivateKey decrypt(Path file, Block block, @Nullable Secret password) {
        if (password == null) {
            throw new IllegalArgumentException(file + " is encrypted; give key-password-file or key-password-env");
        }
        try {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(block.der());
            // Java 17 calls every PBES2 scheme by that one name; the parameters say which it is.
            String scheme =
                    info.getAlgName().equals("PBES2") ? info.getAlgParameters().toString() : info.getAlgName();
            Cipher cipher = Cipher.getInstance(scheme);
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(scheme)
                            .generateSecret(new PBEKeySpec(password.reveal().toCharArray())),
                    info.getAlgParameters());
            return parse(info.getKeySpec(cipher));
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    file + " cannot be decrypted: the password is wrong, or the cipher is not AES-128 or AES-256", e);
        }
    }

    private static PrivateKey parse(PKCS8EncodedKeySpec key) throws GeneralSecurityException {
        InvalidKeySpecException none = new InvalidKeySpecException("no algorithm takes the key");
        for (String algorithm : List.of("RSA", "EC", "EdDSA")) {
            try {
                return KeyFactory.getInstance(algorithm).generatePrivate(key);
            } catch (InvalidKeySpecException e) {
                none.addSuppressed(e);
            }
        }
        throw none;
    }

    /** The JDK reads only PKCS #8, which is the older form in an envelope that names its algorithm (RFC 5208). */
    private static PKCS8EncodedKeySpec pkcs8(byte[] algorithm, byte[] key) {
        return new PKCS8EncodedKeySpec(der(SEQUENCE, VERSION_0, algorithm, der(OCTET_STRING, key)));
    }

    /** The curve's name in a SEC 1 key (RFC 5915): the element tagged [0], after the version and the number. */
    private static byte[] curve(byte[] key) {
        int at = (key[1] & 0x80) == 0 ? 2 : 2 + (key[1] & 0x7f);
        while ((key[at] & 0xff) != CURVE) {
            at += 2 + (key[at + 1] & 0xff);
        }
        return Arrays.copyOfRange(key, at + 2, at + 2 + key[at + 1]);
    }

    private static byte[] der(int tag, byte[]... parts) {
        int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        if (length > 0xff) {
            out.write(0x82);
            out.write(length >> 8);
        } else if (length > 0x7f) {
            out.write(0x81);
        }
        out.write(length);
        Arrays.stream(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }
}
