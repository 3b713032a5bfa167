package girderwatch.config.outlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.config.yaml.YamlReader;
import girderwatch.mqtt.MqttSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parsing opens no connection, so the hosts here are only text. */
class MqttSectionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "tcp://127.0.0.1:1884, tcp://127.0.0.1:1884, false",
        "MQTT://Localhost/, tcp://localhost:1883, false",
        "tcp://[::1]:1883, tcp://[::1]:1883, false",
        "mqtts://broker.example, ssl://broker.example:8883, false",
        "tcp://broker.example, tcp://broker.example:1883, true",
        "tcp://127.0.0.1.example, tcp://127.0.0.1.example:1883, true"
    })
    void warnsOnlyOfPlainTextToAnotherMachine(String typed, String url, boolean warns) {
        MqttSettings settings = parse("url: '" + typed + "'");

        assertThat(settings.broker().url()).isEqualTo(url);
        assertThat(settings.commands()).isFalse();
        assertThat(settings.warnings()).hasSize(warns ? 1 : 0).allMatch(warning -> warning.contains("plain text"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            username: a                                                       | mqtt.url: is required
            url: 'localhost:1883'                                             | expected tcp://HOST:PORT
            url: 'http://localhost'                                           | http:// is not supported
            url: 'tcp://localhost:70000'                                      | from 1 to 65535
            url: 'tcp://gateway:hunter2@localhost'                            | does not belong in the URL
            url: 'tcp://localhost', tls: {}                                   | start it with ssl://
            url: 'ssl://localhost', tls: {key: a.key}                         | mqtt.tls.certificate: is required
            url: 'tcp://localhost', pasword-file: a                           | did you mean 'password-file'
            url: 'tcp://localhost', password: hunter2                         | mqtt.username: is required
            url: 'tcp://localhost', password: hunter2, password-env: PATH     | keep one of them
            url: 'tcp://localhost', password-env: hunter2!                    | the name of an environment variable
            url: 'tcp://localhost', password-env: GIRDERWATCH_NOT_SET         | GIRDERWATCH_NOT_SET is not set
            url: 'tcp://localhost', password-file: absent.txt                 | absent.txt
            url: 'tcp://localhost', heartbeat: 60                             | needs a unit
            url: 'tcp://localhost', keep-alive: 0 s                           | is not from 1 s
            url: 'tcp://localhost', sparkplug: {group: a/#}                   | is not a valid id
            """)
    void refusesWithThePlaceAndWithoutTheSecret(String keys, String message) {
        assertThatThrownBy(() -> parse(keys))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site.yaml, line 1", message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void readsAPasswordFromAFileTheEnvironmentOrWithAWarningInPlace() throws Exception {
        Files.writeString(folder.resolve("secret"), " hunter2 \r\n");
        String keys = "url: 'tcp://localhost', username: gateway, ";

        MqttSettings fromFile = parse(keys + "password-file: secret");
        MqttSettings inPlace = parse(keys + "password: hunter2");

        assertThat(fromFile.broker().password().reveal()).isEqualTo(" hunter2 ");
        assertThat(fromFile.warnings()).isEmpty();
        assertThat(parse(keys + "password-env: PATH").broker().password().matches(System.getenv("PATH")))
                .isTrue();
        assertThat(inPlace.warnings()).singleElement().asString().contains("password-file");
        assertThat(fromFile + " " + inPlace).doesNotContain("hunter2");
    }

    private MqttSettings parse(String keys) {
        return MqttSection.parse(YamlReader.parse(folder.resolve("site.yaml"), "mqtt: {" + keys + "}")
                .get("mqtt"));
    }
}
