package girderwatch.notify.transport;

import girderwatch.alarm.AlarmStatus;
import girderwatch.common.Wording;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** Sends a message as plain-text e-mail: the short text, and under it each alarm in full. */
public record EmailTransport(SmtpServer server, List<String> to, Duration timeout) implements MessageTransport {
    /** Gives the text back if it is one e-mail address, with or without a name, or throws an {@link IllegalArgumentException}. */
    public static String checkAddress(String text) {
        try {
            if (!new InternetAddress(text, true).isGroup() && text.equals(Wording.printable(text))) {
                return text;
            }
        } catch (AddressException e) {
            // The message below says what is expected, which the parser's does not.
        }
        throw new IllegalArgumentException(
                "'" + Wording.printable(text) + "' is not one e-mail address, such as crew@example.org");
    }

    @Override
    public String recipients() {
        return String.join(", ", to);
    }

    @Override
    public void send(Notification notification) throws IOException {
        Session session = Session.getInstance(properties());
        SmtpServer.Login login = server.login();
        try (Transport transport = session.getTransport("smtp")) {
            MimeMessage message = compose(session, notification);
            transport.connect(
                    server.host(),
                    server.port(),
                    login == null ? null : login.username(),
                    login == null ? null : login.password().reveal());
            transport.sendMessage(message, message.getAllRecipients());
        } catch (AuthenticationFailedException e) {
            throw new IOException("the mail server refuses the user name or password", e);
        } catch (MessagingException e) {
            if (e instanceof SendFailedException failed
                    && !names(failed.getValidSentAddresses()).isEmpty()) {
                throw new PartlyDelivered(
                        names(failed.getValidSentAddresses()),
                        "the mail server refuses "
                                + names(failed.getInvalidAddresses(), failed.getValidUnsentAddresses()));
            }
            throw new IOException(explain(e), e);
        }
    }

    private MimeMessage compose(Session session, Notification notification) throws MessagingException, IOException {
        MimeMessage message = new MimeMessage(session);
        message.setFrom(address(server.from()));
        for (String recipient : to) {
            message.addRecipient(Message.RecipientType.TO, address(recipient));
        }
        message.setSubject(notification.subject(), "UTF-8");
        // RFC 3834: an out-of-office reply is not sent to such a message.
        message.setHeader("Auto-Submitted", "auto-generated");
        StringBuilder body = new StringBuilder(notification.text()).append('\n');
        for (AlarmStatus alarm : notification.alarms()) {
            body.append("\nAlarm %s (%s, revision %s):\n%s\n"
                    .formatted(alarm.id(), Wording.word(alarm.severity()), alarm.revision(), alarm.message()));
        }
        message.setText(body.toString(), "UTF-8");
        message.saveChanges();
        return message;
    }

    /** Sets the name again, which encodes one that is not ASCII. */
    private static InternetAddress address(String text) throws AddressException, IOException {
        InternetAddress address = new InternetAddress(text, true);
        address.setPersonal(address.getPersonal(), "UTF-8");
        return address;
    }

    private Properties properties() {
        SmtpServer.Encryption encryption = server.encryption();
        boolean required = encryption == SmtpServer.Encryption.REQUIRED;
        Properties properties = new Properties();
        // The sender's domain goes into the Message-ID, in place of the gateway's user and host names.
        properties.put("mail.from", server.from());
        properties.put("mail.smtp.ssl.enable", encryption == SmtpServer.Encryption.IMPLICIT);
        properties.put("mail.smtp.starttls.enable", required || encryption == SmtpServer.Encryption.OFFERED);
        properties.put("mail.smtp.starttls.required", required);
        properties.put("mail.smtp.ssl.checkserveridentity", true);
        properties.put("mail.smtp.ssl.protocols", "TLSv1.3 TLSv1.2");
        // Otherwise a failure with the configured authorities would be tried again with the runtime's.
        properties.put("mail.smtp.socketFactory.fallback", false);
        properties.put("mail.smtp.sendpartial", true);
        properties.put("mail.smtp.quitwait", false);
        properties.put("mail.smtp.connectiontimeout", (int) timeout.toMillis());
        properties.put("mail.smtp.writetimeout", (int) timeout.toMillis());
        properties.put("mail.smtp.timeout", (int) timeout.toMillis());
        if (server.tls() != null) {
            properties.put("mail.smtp.ssl.socketFactory", server.tls().context().getSocketFactory());
        }
        return properties;
    }

    private String explain(MessagingException failure) {
        Throwable root = failure;
        boolean tls = false;
        while (root.getCause() != null) {
            root = root.getCause();
            tls |= root instanceof SSLException;
        }
        String cause = root instanceof UnknownHostException
                ? "the host name is not known"
                : String.valueOf(root.getMessage()).strip();
        if (server.login() != null) {
            cause = cause.replace(server.login().password().reveal(), "********");
        }
        return server.host() + ":" + server.port() + ": " + (tls ? "TLS failed: " : "") + cause;
    }

    private static String names(Address @Nullable []... groups) {
        return Arrays.stream(groups)
                .filter(Objects::nonNull)
                .flatMap(Arrays::stream)
                .map(Address::toString)
                .collect(Collectors.joining(", "));
    }
}
