package girderwatch.notify.transport;

import static java.nio.charset.StandardCharsets.UTF_8;

import girderwatch.common.DaemonThreads;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Runs a program, such as a modem's, with the message on its standard input. No shell reads the arguments. Exit status 0
 * means delivered. Its output is discarded, since it might hold a PIN or a password.
 *
 * @param folder where it runs
 */
public record CommandTransport(String program, List<MessageTemplate> arguments, Path folder, Duration timeout)
        implements MessageTransport {
    @Override
    public String recipients() {
        return "the command " + Path.of(program).getFileName();
    }

    @Override
    public void send(Notification notification) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(program));
        arguments.forEach(
                argument -> command.add(argument.fill(notification, null, value -> value.replace('\0', ' '))));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        // The service's line to systemd is not the program's to use.
        builder.environment().remove("NOTIFY_SOCKET");
        Process process = builder.start();
        try {
            // A pipe holds only so much, so a program that reads nothing must not be able to block this thread.
            DaemonThreads.start("notify-input", () -> write(process, notification.text()));
            if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
                throw new IOException("it did not end within " + timeout.toSeconds() + " s");
            }
            if (process.exitValue() != 0) {
                throw new IOException("it ended with status " + process.exitValue());
            }
        } finally {
            if (process.isAlive()) {
                List<ProcessHandle> children = process.descendants().toList();
                process.toHandle().destroyForcibly();
                children.forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    private static void write(Process process, String text) {
        try (OutputStream input = process.getOutputStream()) {
            input.write((text + "\n").getBytes(UTF_8));
        } catch (IOException e) {
            // The program may take the text as an argument instead; its exit status decides.
        }
    }
}
