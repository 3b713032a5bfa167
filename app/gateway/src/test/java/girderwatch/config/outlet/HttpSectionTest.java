package girderwatch.config.outlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.config.yaml.YamlReader;
import girderwatch.web.HttpSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpSectionTest {
    @TempDir
    Path folder;

    @Test
    void staysOnLoopbackUnlessToldOtherwise() throws IOException {
        HttpSettings settings = parse("");
        assertThat(settings.url()).isEqualTo("http://127.0.0.1:8080/");
        assertThat(settings.warnings()).isEmpty();
        assertThat(parse("{bind: '::1', port: 81}").url()).isEqualTo("http://[0:0:0:0:0:0:0:1]:81/");
    }

    @Test
    void warnsOfAnOpenPageAndOfTokensInPlainText() throws IOException {
        Files.writeString(folder.resolve("token"), "0123456789abcdef \r\n");
        assertThat(parse("{bind: 0.0.0.0}").warnings())
                .singleElement()
                .asString()
                .contains("read-token-file");
        HttpSettings guarded = parse("{bind: 0.0.0.0, read-token-file: token}");
        assertThat(guarded.warnings()).singleElement().asString().contains("http.tls");
        assertThat(guarded.readToken().matches("0123456789abcdef")).isTrue();
        assertThat(guarded.toString()).doesNotContain("0123456789abcdef");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{prot: 80} | did you mean 'port'",
                "{port: 0} | from 1 to 65535",
                "{bind: gateway} | not an IP address",
                "{bind: 127.0.0.256} | not an IP address",
                "{bind: \"127.0.0.1:80\"} | not an IP address",
                "{hosts: [\"https://span7.example\"]} | no scheme",
                "{token: hunter2} | at least 16",
                "{token-file: absent} | absent",
                "{tls: {key: a.key}} | certificate: is required",
                "{tls: {certificate: site.yaml}} | holds no PEM certificate",
            })
    void namesTheLineAndTheCause(String section, String cause) {
        assertThatThrownBy(() -> parse(section))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("site.yaml, line 1", cause)
                .hasMessageNotContaining("hunter2");
    }

    private HttpSettings parse(String section) throws IOException {
        return HttpSection.parse(YamlReader.read(Files.writeString(folder.resolve("site.yaml"), "http: " + section))
                .get("http"));
    }
}
