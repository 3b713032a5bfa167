package girderwatch.tls;

import girderwatch.common.Secret;
import girderwatch.records.input.TextDecoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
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
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.util.io.pem.PemObject;
import org.jspecify.annotations.Nullable;

/**
 * Reads certificates and private keys from PEM files (RFC 7468), whatever text stands around the blocks. A fault is an
 * IllegalArgumentException that names the file and quotes none of it.
 */
public final class PemFiles {
    private static final int MAX_BYTES = 1 << 20;

    private PemFiles() {}

    /** Every certificate in the file, and at least one. */
    public static List<X509Certificate> certificates(Path file) {
        List<X509Certificate> found = new ArrayList<>();
        try (PEMParser parser = open(file)) {
            for (PemObject block = parser.readPemObject(); block != null; block = parser.readPemObject()) {
                if (block.getType().endsWith("CERTIFICATE")) {
                    found.add((X509Certificate) CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(block.getContent())));
                }
            }
        } catch (IOException | CertificateException | IllegalStateException e) {
            throw new IllegalArgumentException(file + ": certificate " + (found.size() + 1) + " is damaged", e);
        }
        if (found.isEmpty()) {
            throw new IllegalArgumentException(file + " holds no PEM certificate ('-----BEGIN CERTIFICATE-----')");
        }
        return found;
    }

    /** The file's key: PKCS #8 (plain or encrypted), PKCS #1 or SEC 1. */
    static PrivateKey privateKey(Path file, @Nullable Secret password) {
        try (PEMParser parser = open(file)) {
            for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
                if (block instanceof PrivateKeyInfo key) {
                    return parse(new PKCS8EncodedKeySpec(key.getEncoded()));
                } else if (block instanceof PEMKeyPair pair) {
                    return parse(
                            new PKCS8EncodedKeySpec(pair.getPrivateKeyInfo().getEncoded()));
                } else if (block instanceof PKCS8EncryptedPrivateKeyInfo key) {
                    return decrypt(file, key.getEncoded(), password);
                } else if (block instanceof PEMEncryptedKeyPair) {
                    throw new IllegalArgumentException(file + " is encrypted in OpenSSL's old way; convert it with"
                            + " 'openssl pkcs8 -topk8 -in " + file.getFileName() + " -out new.key'");
                }
            }
        } catch (IOException | GeneralSecurityException | IllegalStateException e) {
            throw new IllegalArgumentException(file + ": the key is damaged, or is not an RSA, EC or EdDSA key", e);
        }
        throw new IllegalArgumentException(file + " holds no PEM private key");
    }

    /** The parser wants each block's first and last lines to themselves, which files that were joined or indented do not keep to. */
    private static PEMParser open(Path file) {
        return new PEMParser(new StringReader(TextDecoding.read(file, MAX_BYTES)
                .replaceAll("\\s*(-----(?:BEGIN|END) [A-Z0-9 ]+-----)\\s*", "\n$1\n")));
    }

    /** The JDK decrypts, since starting Bouncy Castle's own provider would load hundreds of classes. */
    private static PrivateKey decrypt(Path file, byte[] der, @Nullable Secret password) {
        if (password == null) {
            throw new IllegalArgumentException(file + " is encrypted; give key-password-file or key-password-env");
        }
        try {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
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
}
