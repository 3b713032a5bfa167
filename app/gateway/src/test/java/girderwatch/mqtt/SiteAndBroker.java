package girderwatch.mqtt;

import girderwatch.testing.Mosquitto;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a running broker, and the site {@code bridge}, which is not yet publishing. */
public abstract class SiteAndBroker {
    @TempDir
    public Path folder;

    public Mosquitto broker;
    public ScriptedSite site;

    @BeforeEach
    void startSiteAndBroker() throws Exception {
        broker = Mosquitto.start(folder);
        site = new ScriptedSite(folder, "bridge");
    }

    @AfterEach
    void stopSiteAndBroker() {
        if (site != null) {
            site.close();
        }
        if (broker != null) {
            broker.close();
        }
    }
}
