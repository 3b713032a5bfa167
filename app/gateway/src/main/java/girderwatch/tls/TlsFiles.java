package girderwatch.tls;

import girderwatch.common.Secret;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/**
 * The PEM files of a TLS client. They are read for each connection, so a renewed certificate needs no restart.
 *
 * @param ca the only authorities to trust; null for those of the Java runtime
 * @param certificate the client's certificate and the chain above it, in any order
 * @param key its private key; null if that stands in the certificate's file
 */
public record TlsFiles(
        @Nullable Path ca,
        @Nullable Path certificate,
        @Nullable Path key,
        @Nullable Secret keyPassword) {
    private static final char[] NO_PASSWORD = {};

    /**
     * Reads the files.
     *
     * @throws IllegalArgumentException if they hold the wrong things, or the key is not the certificate's
     */
    public SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(certificate == null ? null : identity(certificate), ca == null ? null : trust(ca), null);
            return context;
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalArgumentException("the TLS files cannot be used: " + e.getMessage(), e);
        }
    }

    private static TrustManager[] trust(Path file) throws GeneralSecurityException, IOException {
        KeyStore store = emptyStore();
        for (X509Certificate authority : PemFiles.certificates(file)) {
            store.setCertificateEntry("ca" + store.size(), authority);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
        factory.init(store);
        return factory.getTrustManagers();
    }

    private KeyManager[] identity(Path file) throws GeneralSecurityException, IOException {
        List<X509Certificate> given = PemFiles.certificates(file);
        Path keyFile = key == null ? file : key;
        PrivateKey privateKey = PemFiles.privateKey(keyFile, keyPassword);
        for (X509Certificate candidate : given) {
            if (belong(privateKey, candidate)) {
                KeyStore store = emptyStore();
                store.setKeyEntry("client", privateKey, NO_PASSWORD, chain(candidate, given));
                KeyManagerFactory factory = KeyManagerFactory.getInstance("SunX509");
                factory.init(store, NO_PASSWORD);
                return factory.getKeyManagers();
            }
        }
        throw new IllegalArgumentException("the key in " + keyFile + " does not belong to the certificate in " + file);
    }

    private static boolean belong(PrivateKey key, X509Certificate certificate) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> "EdDSA";
                });
        signature.initSign(key);
        signature.update((byte) 1);
        byte[] signed = signature.sign();
        try {
            signature.initVerify(certificate.getPublicKey());
            signature.update((byte) 1);
            return signature.verify(signed);
        } catch (InvalidKeyException | SignatureException e) {
            return false;
        }
    }

    private static X509Certificate[] chain(X509Certificate leaf, List<X509Certificate> given) {
        List<X509Certificate> chain = new ArrayList<>(List.of(leaf));
        for (int i = 0; i < chain.size(); i++) {
            var issuer = chain.get(i).getIssuerX500Principal();
            given.stream()
                    .filter(next -> next.getSubjectX500Principal().equals(issuer) && !chain.contains(next))
                    .findFirst()
                    .ifPresent(chain::add);
        }
        return chain.toArray(X509Certificate[]::new);
    }

    /** It never leaves memory, and JKS spares a Pi the key stretching of PKCS #12. */
    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }
}
