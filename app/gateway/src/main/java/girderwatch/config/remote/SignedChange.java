package girderwatch.config.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import girderwatch.common.Json;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * What an operator signs: some settings for one site. The signature covers the JSON text as it travels, so nothing depends
 * on how it is parsed or written again.
 *
 * @param set the new values by their paths, as they would be written in the site's file
 * @param reset the paths that go back to what the file says
 * @param dryRun whether the gateway only checks it
 */
public record SignedChange(
        String id,
        String site,
        Instant issued,
        Instant expires,
        String why,
        Map<String, String> set,
        List<String> reset,
        boolean dryRun) {
    public static final Duration MAX_VALIDITY = Duration.ofDays(7);

    /** Keeps a signature that the same key has made for another purpose from passing for a change. */
    private static final String PURPOSE = "girderwatch change 1\n";

    /** The signature of a change's text, in Base64. */
    public static String sign(String text, PrivateKey key) throws GeneralSecurityException {
        Signature signer = Signature.getInstance(OperatorKeys.ALGORITHM);
        signer.initSign(key);
        signer.update((PURPOSE + text).getBytes(UTF_8));
        return Base64.getEncoder().encodeToString(signer.sign());
    }

    /** The operator who has signed this text, if any of these has. */
    public static Optional<String> signer(String text, String signature, Map<String, PublicKey> operators) {
        return operators.entrySet().stream()
                .filter(operator -> verifies(text, signature, operator.getValue()))
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** Throws an {@link IllegalArgumentException} unless the text has all the keys of a change, and no others. */
    public static SignedChange parse(String text) {
        try {
            SignedChange change = Json.published()
                    .readerFor(SignedChange.class)
                    .with(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .withFeatures(
                            DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                            DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES,
                            DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readValue(text);
            if (change != null
                    && change.set.values().stream().allMatch(Objects::nonNull)
                    && change.reset.stream().allMatch(Objects::nonNull)) {
                return change;
            }
            throw new IllegalArgumentException("the change has a null where text belongs");
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "the change must have exactly the keys id, site, issued, expires, why, set, reset and dry_run", e);
        }
    }

    private static boolean verifies(String text, String signature, PublicKey key) {
        try {
            Signature verifier = Signature.getInstance(OperatorKeys.ALGORITHM);
            verifier.initVerify(key);
            verifier.update((PURPOSE + text).getBytes(UTF_8));
            return verifier.verify(Base64.getDecoder().decode(signature));
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            return false;
        }
    }
}
