package girderwatch.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import girderwatch.alarm.AlarmStatus;
import girderwatch.alarm.Severity;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.command.CommandRequest;
import girderwatch.monitor.command.OperatorCommand;
import girderwatch.monitor.spec.Inspection;
import girderwatch.monitor.status.SiteStatus;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConditionAlarmTest {
    private static final String SITE =
            "details: [{id: d, channel: a, sn: {curve: en1993:36, prior-damage: 0.99999}}, {id: e, channel: a}]\n";

    @TempDir
    Path folder;

    @Test
    void aLifeThatRunsOutRaisesItOnceAndARepairClearsIt() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).start(SITE);
        assertThat(rig.commit().activeAlarms()).isEmpty();
        rig.feed(MonitorRig.trains(100, 100));
        assertThat(rig.end().activeAlarms())
                .extracting(AlarmStatus::id, AlarmStatus::severity)
                .containsExactly(tuple("condition-d", Severity.CRITICAL));
        rig.start(SITE).end();
        assertThat(rig.alarmChanges()).hasSize(1);
        assertThat(inspect(rig, "d", Inspection.Outcome.NEW_MEMBER, null).activeAlarms())
                .isEmpty();
    }

    @Test
    void aStoppedGatewayRaisesItForACrackAndAgainForEachNewSize() throws IOException {
        MonitorRig rig = new MonitorRig(folder, false).startWithoutSources(SITE);
        assertThat(inspect(rig, "e", Inspection.Outcome.CRACK, 30.0).activeAlarms())
                .singleElement()
                .satisfies(alarm ->
                        assertThat(alarm.message()).startsWith("e: Crack found").contains("30 mm", "'crack' section"));
        rig.monitor.answer(CommandRequest.local(new OperatorCommand.Acknowledge("condition-e"), "crew", ""));
        assertThat(rig.commit().activeAlarms()).allMatch(AlarmStatus::acknowledged);
        assertThat(inspect(rig, "e", Inspection.Outcome.CRACK, 45.0).activeAlarms())
                .singleElement()
                .matches(alarm -> !alarm.acknowledged() && alarm.message().contains("45 mm"));
        assertThat(rig.start("details: [{id: d, channel: a}]").commit().activeAlarms())
                .isEmpty();
    }

    @Test
    void aConfiguredAlarmKeepsItsIdAndTheBuiltInOneIsStillRaised() throws IOException {
        String site = SITE + "alarms: [{id: condition-e, detail: e, watch: stress, above: 300 MPa}]";
        MonitorRig rig = new MonitorRig(folder, false).start(site);
        assertThat(Wiring.forService(SiteConfig.load(folder.resolve("site.yaml")))
                        .warnings())
                .anyMatch(warning -> warning.contains("condition-e-built-in"));
        inspect(rig, "e", Inspection.Outcome.CRACK, 30.0);
        assertThat(rig.start(site).commit().activeAlarms())
                .extracting(AlarmStatus::id)
                .containsExactly("condition-e-built-in");
        assertThat(rig.alarmChanges()).hasSize(1);
    }

    private static SiteStatus inspect(MonitorRig rig, String detail, Inspection.Outcome outcome, Double length) {
        Inspection visit = new Inspection(rig.now(), rig.now(), "crew", "", outcome, null, length, null);
        assertThat(rig.monitor
                        .answer(CommandRequest.local(new OperatorCommand.Inspect(detail, visit), "crew", ""))
                        .ok())
                .isTrue();
        return rig.commit();
    }
}
