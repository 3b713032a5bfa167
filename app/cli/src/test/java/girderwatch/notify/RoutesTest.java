package girderwatch.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import girderwatch.common.Json;
import girderwatch.testing.Authority;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import girderwatch.tls.TlsFiles;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each way to send, and the manual's examples, against servers on loopback. */
class RoutesTest {
    private static final String PASSWORD = "correct-horse";
    private static final String AWKWARD = "Stop \"now\" \\ & To=1 <!channel> $(touch ran) {{secret}} größer";

    @TempDir
    Path folder;

    private final GreenMail mail =
            new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP).dynamicPort());
    private Hooks hooks;

    @BeforeEach
    void start() throws IOException {
        hooks = new Hooks();
        mail.start();
        mail.setUser("bridge@example.org", "bridge@example.org", PASSWORD);
        for (String file : List.of("smtp.password", "twilio.token", "ntfy.token")) {
            Files.writeString(folder.resolve(file), PASSWORD + "\n");
        }
    }

    @AfterEach
    void stop() {
        hooks.close();
        mail.stop();
    }

    @Test
    void theManualsFiveLinesBringAnOverloadByEmail() throws Exception {
        String lines = example("Your first e-mail");
        assertThat(lines.lines()).hasSize(5);
        Cli.run(
                        "run",
                        overloadedSite(lines.replace(
                                "mail.example.org:587",
                                "127.0.0.1:" + mail.getSmtp().getPort())),
                        "--exit-at-end")
                .text();

        MimeMessage last = mail.getReceivedMessages()[mail.getReceivedMessages().length - 1];
        assertThat(last.getSubject()).isEqualTo("CRITICAL hal: overload");
        assertThat(last.getHeader("To")).containsExactly("crew@example.org");
        assertThat((String) last.getContent()).contains("flange (span 2): stress 260 MPa, limit 120 MPa", AWKWARD);
        JsonNode history = Cli.run("alarms", folder.resolve("site.yaml"), "--history", "--json")
                .json();
        assertThat(history.findValuesAsText("change")).containsExactly("cleared", "raised");
        assertThat(history.at("/1/told/0/to").asText()).isEqualTo("crew@example.org");
    }

    @ParameterizedTest
    @ValueSource(strings = {"smtp", "smtps"})
    void mailGoesOverTlsOnlyToATrustedServerOfThatName(String scheme) throws Exception {
        Path certificate = Authority.create(folder, "ca").issue("mail", "subjectAltName=IP:127.0.0.1");
        Authority.create(folder, "stranger");
        SSLContext tls = new TlsFiles(null, certificate, folder.resolve("mail.key"), null).context();
        try (TlsFront front =
                new TlsFront(tls, scheme.equals("smtp"), mail.getSmtp().getPort())) {
            String url = scheme + "://127.0.0.1:" + front.port();
            assertThat(tryMail(url, "stranger.crt", PASSWORD).out()).contains("FAILED", "TLS failed");
            assertThat(tryMail(url.replace("127.0.0.1", "localhost"), "ca.crt", PASSWORD)
                            .out())
                    .contains("FAILED");
            assertThat(tryMail("smtp://127.0.0.1:" + mail.getSmtp().getPort(), "ca.crt", PASSWORD)
                            .out())
                    .contains("STARTTLS is required");
            Cli refused = tryMail(url, "ca.crt", "hunter2");
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.out() + refused.err())
                    .contains("refuses the user name or password")
                    .doesNotContain("hunter2");
            assertThat(mail.getReceivedMessages()).isEmpty();

            assertThat(tryMail(url, "ca.crt", PASSWORD).text()).contains("sent");
            assertThat((String) mail.getReceivedMessages()[0].getContent()).contains("This is not an alarm");
        }
    }

    @Test
    void theManualsWebhooksAndACommandKeepUsersTextAsText() throws Exception {
        Files.writeString(folder.resolve("slack.url"), hooks.url("/slack"));
        Files.writeString(folder.resolve("teams.url"), hooks.url("/teams"));
        String routes = example("Webhooks")
                .replaceFirst("https://api.twilio\\S+", hooks.url("/sms"))
                .replaceFirst("https://ntfy\\S+", hooks.url("/ntfy"));
        assertThat(routes).as("nothing is left that points outside").doesNotContain("https:");
        Cli.run("run", overloadedSite(routes + """
                  - {id: plain, webhook: "%s", headers: {X-Action: "{{action}}"}}
                  - {id: modem, command: [sh, -c, 'cat > input; printf %%s "$1" > argument', sh, "{{site}} {{severity}}"]}
                """.formatted(hooks.url("/plain"))), "--exit-at-end")
                .text();

        Hooks.Post plain = hooks.await("/plain", 204, "260 MPa");
        String text = plain.json().get("text").asText();
        assertThat(text).contains(AWKWARD);
        assertThat(plain.json().get("site").asText()).isEqualTo("hal");
        assertThat(plain.json().at("/alarm/value").asDouble()).isEqualTo(260);
        assertThat(jakarta.mail.internet.MimeUtility.decodeText(plain.headers().getFirst("X-Action")))
                .isEqualTo(AWKWARD);

        Hooks.Post sms = hooks.await("/sms", 204, "260");
        assertThat(sms.body().split("&", -1))
                .extracting(pair -> URLDecoder.decode(pair, UTF_8))
                .containsExactly("To=+15550100", "From=+15550199", "Body=" + text);
        assertThat(sms.headers().getFirst("Authorization")).isEqualTo("Basic QUNDT1VOVF9TSUQ6Y29ycmVjdC1ob3JzZQ==");
        Hooks.Post ntfy = hooks.await("/ntfy", 204, "260 MPa");
        assertThat(List.of(
                        ntfy.body(),
                        ntfy.headers().getFirst("Title"),
                        ntfy.headers().getFirst("Authorization")))
                .containsExactly(text, "CRITICAL hal: overload", "Bearer " + PASSWORD);
        assertThat(hooks.await("/slack", 204, "260 MPa")
                        .json()
                        .at("/blocks/0/text/text")
                        .asText())
                .isEqualTo(text);
        assertThat(hooks.await("/teams", 204, "260 MPa")
                        .json()
                        .at("/attachments/0/content/body/0/inlines/0/text")
                        .asText())
                .isEqualTo(text);
        assertThat(folder.resolve("input")).usingCharset(UTF_8).hasContent(text);
        assertThat(folder.resolve("argument")).hasContent("hal critical");
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @Test
    void aTestNamesEachFailureWithoutItsSecret() throws Exception {
        hooks.answers.putAll(Map.of("/s3cret", 500, "/hangs", Hooks.HANG, "/moved", 307));
        Cli tried = Cli.run("notify", site("""
                notify:
                  - {id: good, webhook: "%1$s/good"}
                  - {id: broken, webhook: "%1$s/s3cret"}
                  - {id: hangs, webhook: "%1$s/hangs", timeout: 1 s}
                  - {id: moved, webhook: "%1$s/moved"}
                  - {id: fails, command: [sh, -c, "echo s3cret; exit 3"]}
                  - {id: stuck, command: [sleep, "600"], timeout: 1 s}
                """.formatted(hooks.url(""))), "--test", "--json");

        assertThat(tried.status()).isEqualTo(1);
        assertThat(Json.published().readTree(tried.out()).findValuesAsText("problem"))
                .containsExactly(
                        "null",
                        "the answer was HTTP 500",
                        "no answer within 1 s",
                        "the answer was HTTP 307",
                        "it ended with status 3",
                        "it did not end within 1 s");
        assertThat(tried.out() + tried.err()).doesNotContain("s3cret");
        assertThat(hooks.at("/elsewhere")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            email: [a@example.org]                             | e-mail needs a mail server
            severity: critical                                 | give one way to send
            command: send-sms 123                              | as a list
            command: [x], headers: {A: b}                      | only a webhook takes
            command: [x], hours: Mon-Fry                       | 'fry' is not a day
            command: [x], daily: "25:00"                       | not a time of day
            command: [x], after: 15                            | unit
            command: [x], alarms: [overlaod]                   | overlaod
            webhook: "ftp://127.0.0.1/s3cret"                  | expected a URL
            webhook: "http://me:s3cret@127.0.0.1/"             | does not belong in the URL
            webhook: "http://127.0.0.1/", body: "{{txet}}"     | did you mean 'text'
            webhook: "http://127.0.0.1/", body: "a {{text}}"   | is not JSON
            webhook: "http://127.0.0.1/", headers: {Host: b}   | not a header that can be set
            """)
    void aWrongRouteIsRefusedWithItsLine(String keys, String cause) throws Exception {
        assertThat(Cli.run("notify", site("notify: [{id: r, " + keys + "}]\n")).refusal())
                .contains("line 2", cause)
                .doesNotContain("s3cret");
    }

    private Cli tryMail(String url, String ca, String password) throws IOException {
        Files.writeString(folder.resolve("smtp.password"), password);
        return Cli.run("notify", site("""
                notify: [{id: crew, email: [crew@example.org]}]
                smtp: {url: "%s", from: bridge@example.org, username: bridge@example.org, password-file: smtp.password, tls: {ca: %s}}
                """.formatted(url, ca)), "--test");
    }

    private Path site(String yaml) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), "site: hal\n" + yaml);
    }

    private Path overloadedSite(String yaml) throws IOException {
        Files.writeString(folder.resolve("record.csv"), "g (MPa)\n0\n130\n260\n0\n0\n");
        return site(yaml + """
                sources: [{id: logger, type: file, path: record.csv, rate: 10 Hz, pace: max}]
                channels: [{id: g, input: 1, zero: none, screen: off}]
                details: [{id: flange, channel: g, place: span 2}]
                alarms: [{id: overload, detail: flange, watch: stress, above: 120 MPa, severity: critical, clear-delay: 0 s, action: '%s'}]
                """.formatted(AWKWARD));
    }

    /** The first YAML under a heading of the manual's page. */
    private static String example(String heading) throws IOException {
        String page = Files.readString(Needs.project("docs/notify.md"));
        int start = page.indexOf("```yaml\n", page.indexOf("## " + heading)) + "```yaml\n".length();
        return page.substring(start, page.indexOf("```", start));
    }
}
