package girderwatch.mqtt.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.config.outlet.MqttSection;
import girderwatch.config.yaml.YamlReader;
import girderwatch.testing.Authority;
import girderwatch.testing.Await;
import girderwatch.testing.Mosquitto;
import girderwatch.testing.Needs;
import girderwatch.testing.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Against a Mosquitto that wants both a client certificate and a password, with files that OpenSSL wrote. */
class TlsFilesTest {
    private static final String LOGIN = "username: gateway, password-file: password.txt";
    private static final String FILES = "ca: ca.crt, certificate: client.crt, key: client.key";

    @TempDir
    static Path folder;

    private static Authority ca;
    private static Mosquitto broker;

    @BeforeAll
    static void startBroker() throws Exception {
        ca = Authority.create(folder, "ca");
        ca.issue("broker", "subjectAltName=IP:127.0.0.1");
        ca.client("client");
        Files.writeString(folder.resolve("password.txt"), "correct hörse\r\n");
        Files.writeString(folder.resolve("passwords"), "gateway:correct hörse\n");
        Tool.run(folder, Needs.program("mosquitto_passwd"), "-U", "passwords");
        int port = Mosquitto.freePort();
        broker = Mosquitto.configured(folder, port, """
                listener %d 127.0.0.1
                cafile %2$s/ca.crt
                certfile %2$s/broker.crt
                keyfile %2$s/broker.key
                require_certificate true
                password_file %2$s/passwords
                """.formatted(port, folder));
        broker.start();
    }

    @AfterAll
    static void stopBroker() {
        if (broker != null) {
            broker.close();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "pkcs1, genrsa -traditional -out pkcs1.key 2048, BEGIN RSA PRIVATE KEY",
        "pkcs8, genpkey -algorithm RSA -out pkcs8.key, BEGIN PRIVATE KEY",
        "sec1, ecparam -name prime256v1 -genkey -out sec1.key, BEGIN EC PARAMETERS",
        "p521, ecparam -name secp521r1 -genkey -noout -out p521.key, BEGIN EC PRIVATE KEY",
        "ed25519, genpkey -algorithm ed25519 -out ed25519.key, BEGIN PRIVATE KEY"
    })
    void connectsWithEachKindOfKey(String name, String command, String form) throws Exception {
        ca.openssl(command);
        ca.client(name);
        assertThat(read(name + ".key")).contains(form);

        assertThat(findings(tls("ca: ca.crt, certificate: %1$s.crt, key: %1$s.key".formatted(name))))
                .isEmpty();
    }

    @Test
    void takesOneFileWithKeyAndChainInAnyOrderAndWindowsLineEnds() throws Exception {
        Authority.create(folder, "other");
        ca.intermediate("issuing").client("leaf");
        String all =
                "Bag Attributes\n  friendlyName: leaf\n" + read("issuing.crt") + read("leaf.key") + read("leaf.crt");
        Files.writeString(folder.resolve("all.pem"), all.replace("\n", "\r\n"));
        Files.writeString(folder.resolve("bundle.pem"), read("other.crt") + read("ca.crt"));

        assertThat(findings(tls("ca: bundle.pem, certificate: all.pem"))).isEmpty();
        assertThat(findings(tls("ca: bundle.pem, certificate: leaf.crt, key: leaf.key")))
                .as("without the intermediate")
                .hasSize(1);
    }

    @Test
    void decryptsAKeyWithItsPassword() throws Exception {
        Files.writeString(folder.resolve("key-password.txt"), "sesame\n");
        ca.openssl("pkcs8 -topk8 -in client.key -passout pass:sesame -out locked.key");
        String files = "ca: ca.crt, certificate: client.crt, key: locked.key";

        assertThat(findings(tls(files + ", key-password-file: key-password.txt")))
                .isEmpty();
        assertThatThrownBy(() -> tls(files)).hasMessageContaining("is encrypted; give key-password-file");
        assertThatThrownBy(() -> tls(files + ", key-password: open-up"))
                .hasMessageContaining("the password is wrong")
                .hasMessageNotContaining("open-up");
    }

    @Test
    void refusesFilesThatCannotWorkBeforeConnecting() throws Exception {
        ca.openssl("ec -in client.key -aes128 -passout pass:sesame -out old.key");
        Files.writeString(folder.resolve("torn.key"), read("client.key").replaceFirst("\n.*\n", "\n"));

        assertThatThrownBy(() -> tls("certificate: client.crt, key: broker.key"))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("line 1", "tls", "broker.key does not belong to the certificate");
        assertThatThrownBy(() -> tls("ca: client.key")).hasMessageContaining("holds no PEM certificate");
        assertThatThrownBy(() -> tls("certificate: client.crt")).hasMessageContaining("holds no PEM private key");
        assertThatThrownBy(() -> tls("ca: absent.crt")).hasMessageContainingAll("line 1", "absent.crt");
        assertThatThrownBy(() -> tls("certificate: client.crt, key: old.key")).hasMessageContaining("openssl pkcs8");
        assertThatThrownBy(() -> tls("certificate: client.crt, key: torn.key")).hasMessageContaining("damaged");
    }

    @Test
    void refusesABrokerUnderAnotherName() {
        assertThat(findings(parse("localhost", LOGIN, FILES)))
                .singleElement()
                .asString()
                .contains("TLS failed", "localhost");
    }

    @Test
    void refusesABrokerFromAnotherAuthority() throws Exception {
        Authority.create(folder, "stranger");

        for (String files : List.of(FILES.replace("ca.crt", "stranger.crt"), FILES.replace("ca: ca.crt, ", ""))) {
            assertThat(findings(tls(files))).singleElement().asString().contains("not from a trusted authority");
        }
    }

    @Test
    void saysThatThePasswordIsRefusedWithoutShowingIt() {
        assertThat(findings(parse("127.0.0.1", "username: gateway, password: hunter2", FILES)))
                .singleElement()
                .asString()
                .contains("refuses the user name, password")
                .doesNotContain("hunter2");
    }

    @Test
    void warnsOfCertificatesNearTheirEndAndOfAClockThatIsNotSet() {
        Broker settings = tls(FILES);

        assertThat(findings(settings, Instant.now().plus(Duration.ofDays(330)))).isEmpty();
        assertThat(findings(settings, Instant.now().plus(Duration.ofDays(340))))
                .satisfiesExactly(
                        client -> assertThat(client).contains("'CN=client'", "client.crt expires on"),
                        server -> assertThat(server).contains("'CN=broker' of the broker expires on"));
        assertThat(findings(settings, Instant.now().plus(Duration.ofDays(370))))
                .hasSize(2)
                .allMatch(finding -> finding.contains("expired on"));
        assertThat(findings(settings, Instant.EPOCH)).isNotEmpty().allMatch(finding -> finding.contains("clock set"));
    }

    @Test
    void takesUpARenewedCertificateWithoutARestart() throws Exception {
        Authority.create(folder, "former").client("renewed");
        Broker settings = tls("ca: ca.crt, certificate: renewed.crt, key: renewed.key");
        try (BrokerConnection connection = BrokerConnection.subscriber(settings, "renewed", "a", 10, message -> {})) {
            connection.start();
            Await.until("it is refused", () -> connection.problem() != null);

            ca.client("renewed");

            Await.until("it is let in", connection::connected);
        }
    }

    private static Broker tls(String files) {
        return parse("127.0.0.1", LOGIN, files);
    }

    private static Broker parse(String host, String login, String files) {
        String yaml = "{url: 'ssl://%s:%d', %s, tls: {%s}}".formatted(host, broker.port(), login, files);
        return MqttSection.parse(YamlReader.parse(folder.resolve("site.yaml"), yaml))
                .broker();
    }

    private static List<String> findings(Broker settings) {
        return findings(settings, Instant.now());
    }

    private static List<String> findings(Broker settings, Instant now) {
        return BrokerCheck.of(settings, now, Duration.ofMinutes(1));
    }

    private static String read(String name) throws Exception {
        return Files.readString(folder.resolve(name));
    }
}
