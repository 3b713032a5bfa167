package girderwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.InputException;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangedSiteTest {
    private static final String OLD = "{id: old, channel: a, sn: {curve: 'arema:D'}}";
    private static final String OTHER = "{id: other, channel: b, sn: {curve: 'arema:D'}}";
    private static final String NEW = "{id: new, channel: a, sn: {curve: 'arema:D'}}";

    private MonitorRig rig;
    private double damage;

    @BeforeEach
    void countATrain(@TempDir Path folder) throws IOException {
        rig = new MonitorRig(folder, false).start(details(OLD, OTHER));
        rig.feed(MonitorRig.trains(60));
        damage = firstDamage(rig.end());
        assertThat(damage).isPositive();
    }

    @Test
    void aNewDetailStartsAtZeroAndIsLogged() throws IOException {
        SiteStatus status = rig.start(details(NEW, OLD, OTHER)).commit();
        assertThat(firstDamage(status)).isZero();
        assertThat(status.details().get(1).miner().damage()).isEqualTo(damage);
        assertThat(rig.log()).anyMatch(line -> line.startsWith("new: New detail"));
    }

    @Test
    void aRemovedDetailKeepsItsHistoryForItsReturn() throws IOException {
        rig.start(details(OTHER)).commit();
        assertThat(firstDamage(rig.start(details(OLD, OTHER)).commit())).isEqualTo(damage);
        assertThat(rig.log())
                .anyMatch(line -> line.startsWith("old: Detail removed"))
                .anyMatch(line -> line.contains("configured again"));
    }

    @Test
    void whatMayBeARenameIsRefusedWithBothWaysForward() throws IOException {
        assertThatThrownBy(() -> rig.start(details(NEW, OTHER)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site.yaml, line 5", "renamed-from: old", "retired: [old]");
        assertThat(firstDamage(rig.start(details(NEW, OTHER) + "retired: [old]").commit()))
                .isZero();
    }

    @Test
    void aRenamedDetailContinuesAndTheKeyMayStay() throws IOException {
        String renamed = details(NEW.replace("channel", "renamed-from: old, channel"), OTHER);
        assertThat(firstDamage(rig.start(renamed).commit())).isEqualTo(damage);
        assertThat(firstDamage(rig.start(renamed).commit())).isEqualTo(damage);
        assertThat(rig.log())
                .filteredOn(line -> line.contains("renamed from old"))
                .hasSize(1);
    }

    @Test
    void aRenameNeverOverwritesAnotherHistory() {
        assertThatThrownBy(() -> rig.start(details(OTHER.replace("channel", "renamed-from: old, channel"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("each has a history of its own");
    }

    @Test
    void aDetailThatReturnsOwesItsTimeAwayEvenIfACommandSawItFirst(@TempDir Path folder) throws IOException {
        MonitorRig live = new MonitorRig(folder, true).start(details(OLD, OTHER));
        live.commit();
        live.start(details(OTHER)).pass(5000);
        live.commit();

        live.startWithoutSources(details(OLD, OTHER)).commit();
        SiteStatus status = live.start(details(OLD, OTHER)).commit();

        assertThat(status.details().get(0).basis().unmonitoredSeconds()).isEqualTo(5000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFaultyChannelThatIsConfiguredAnewDoesNotKeepItsAlarmForEver(boolean moved, @TempDir Path folder)
            throws IOException {
        MonitorRig live = new MonitorRig(folder, true).start(details(OLD));
        live.feed(MonitorRig.trains());
        live.feed(DoubleStream.generate(() -> Double.NaN)
                .limit(5 * MonitorRig.RATE)
                .toArray());
        live.commit();
        assertThat(live.start(details(OLD)).commit().activeAlarms())
                .extracting(AlarmStatus::id)
                .containsExactly("sensor-a", "sensor-b");

        live.channelKeys = "zero: track";
        if (moved) {
            live.forgetSource();
        }
        live.start(details(OLD)).feed(MonitorRig.trains(60, 60));

        assertThat(live.commit().activeAlarms()).isEmpty();
    }

    private static String details(String... details) {
        return "details: [" + String.join(", ", details) + "]\n";
    }

    private static double firstDamage(SiteStatus status) {
        return status.details().get(0).miner().damage();
    }
}
