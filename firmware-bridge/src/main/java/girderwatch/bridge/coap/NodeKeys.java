package girderwatch.bridge.coap;

import girderwatch.bridge.bus.Ticker;
import girderwatch.bridge.node.RefusedMessageException;
import javax.crypto.SecretKey;
import org.eclipse.californium.scandium.dtls.ConnectionId;
import org.eclipse.californium.scandium.dtls.PskPublicInformation;
import org.eclipse.californium.scandium.dtls.PskSecretResult;
import org.eclipse.californium.scandium.dtls.pskstore.AdvancedMultiPskStore;
import org.eclipse.californium.scandium.util.ServerNames;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The nodes' keys. DTLS gives an unknown node no answer, so the log names it, once a minute and with a count. */
final class NodeKeys extends AdvancedMultiPskStore {
    private static final Logger LOG = LoggerFactory.getLogger(NodeKeys.class);

    private long refused;
    private long nextLogNanos = Ticker.SYSTEM.nanos();

    @Override
    public PskSecretResult requestPskSecretResult(
            ConnectionId connection,
            ServerNames serverNames,
            PskPublicInformation identity,
            String hmacAlgorithm,
            SecretKey otherSecret,
            byte[] seed,
            boolean extendedMasterSecret) {
        PskSecretResult result = super.requestPskSecretResult(
                connection, serverNames, identity, hmacAlgorithm, otherSecret, seed, extendedMasterSecret);
        if (result.getSecret() == null) {
            refused(identity.getPublicInfoAsString());
        }
        return result;
    }

    private synchronized void refused(String identity) {
        refused++;
        if (Ticker.SYSTEM.passed(nextLogNanos)) {
            nextLogNanos = Ticker.SYSTEM.after(60);
            LOG.warn("refused the unknown node {} ({} so far)", RefusedMessageException.quote(identity), refused);
        }
    }
}
