package girderwatch.fleet;

import static girderwatch.fleet.Messages.on;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.cli.fleet.FleetService;
import girderwatch.testing.Cli;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** {@code notify} in the fleet's file, with webhooks on loopback. */
class FleetNotifyTest extends OnFleet {

    @Test
    void oneOfTwoCollectorsSendsAndTheOtherGoesOnWhereItStopped() throws Exception {
        addToFleet(
                "notify: [{id: crew, webhook: '%s', alarms: ['hal/old*', worn]}, {id: late, webhook: '%s', alarms: [old-age]}]%n"
                        .formatted(hooks.url("/crew"), hooks.url("/late")));
        hooks.answers.put("/late", 503);
        FleetService first = collect();
        postgres.await("notifier WHERE state IS NOT NULL", 1);
        collect();
        describeSite("  - {id: old-age, detail: flange, watch: miner.damage, above: 0.4, severity: critical}\n", "");

        startGateway();

        JsonNode told = hooks.await("/crew", 204, "old-age").json();
        assertThat(told.get("site").asText()).isEqualTo("hal");
        assertThat(told.at("/alarm/id").asText()).isEqualTo("old-age");
        assertThat(told.get("text").asText()).startsWith("CRITICAL hal: flange: fatigue damage 0.5, limit 0.4");
        postgres.await("notifications WHERE site = 'hal' AND alarm = 'old-age' AND route = 'crew'", 1);
        hooks.await("/late", 503, "old-age");

        stop(first);
        hooks.answers.remove("/late");
        hooks.await("/late", 204, "old-age");
        store(Messages.health(
                "east",
                Instant.now(),
                1,
                Messages.active("old-age", "critical", "Other site."),
                Messages.active("worn", "warning", "Worn.")));
        hooks.await("/crew", 204, "WARNING east: Worn");

        assertThat(hooks.at("/crew"))
                .filteredOn(post -> post.body().contains("old-age"))
                .hasSize(1);
    }

    @Test
    void anOldGatewaysAlarmThatCameAndWentIsToldAndSoIsOneThatCannotBeRead() throws Exception {
        addToFleet("notify: [{id: crew, webhook: '%s'}]%n".formatted(hooks.url("/crew")));
        String change = """
                {"epoch": "e", "seq": %d, "id": "%s", "change": "%s", "active": true, "acknowledged": false, "severity": "critical",
                 "since": "2020-03-01T12:00:00Z", "time": "2020-03-01T12:00:00Z", "message": "In the night."}""";
        store(
                on("old", "alarms/seen", change.formatted(2, "seen", "acknowledged")),
                on("old", "alarms/unseen", change.formatted(3, "unseen", "raised")),
                Messages.health("odd", Instant.now(), 1, Messages.active("new-kind", "dire", "From a later release.")));
        store(on("old", "alarms/seen", change.formatted(1, "seen", "raised")));

        collect();

        assertThat(hooks.await("/crew", 204, "In the night")
                        .json()
                        .at("/alarm/id")
                        .asText())
                .isEqualTo("unseen");
        hooks.await("/crew", 204, "From a later release.");
        postgres.await("notifications", 2);
        assertThat(postgres.rows("SELECT site, alarm FROM notifications"))
                .containsExactlyInAnyOrder("old unseen", "odd new-kind");
    }

    @Test
    void silentSitesAreToldAndACrowdOfThemIsNotAMessageEach() throws Exception {
        addToFleet("silent-after: 5 min\nnotify: [{id: crew, webhook: '%s'}]%n".formatted(hooks.url("/crew")));
        store(
                Messages.status("heard", true),
                Messages.status("briefly", true),
                Messages.status("retired", true),
                Messages.status("alone", true));
        for (int i = 10; i < 40; i++) {
            store(Messages.status("valley-" + i, true));
        }
        postgres.execute("""
                UPDATE sites SET retired = site = 'retired', heard_at = now() - CASE site
                    WHEN 'heard' THEN interval '0' WHEN 'briefly' THEN '181 s' WHEN 'alone' THEN '1 day' ELSE '10 min' END""");

        collect();

        JsonNode alone = hooks.await("/crew", 204, "CRITICAL alone: The gateway is silent")
                .json();
        assertThat(alone.at("/alarm/id").asText()).isEqualTo("site-silent");
        hooks.await("/crew", 204, "CRITICAL fleet: 31 sites are silent");
        assertThat(hooks.await("/crew", 204, "25 alarms").json().get("alarms")).hasSize(25);
        postgres.await("notifications", 32);
        assertThat(hooks.at("/crew"))
                .hasSize(8)
                .noneMatch(post -> post.body().matches(".*(\"heard/|briefly|retired).*"));
        assertThat(Cli.run("fleet", "notify", fleet, "--test").text()).contains("sent");
    }
}
