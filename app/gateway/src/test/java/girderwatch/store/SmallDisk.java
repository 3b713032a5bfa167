package girderwatch.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real file system of a few megabytes, in a mount namespace of its own, that a test can fill or make read-only. */
final class SmallDisk implements AutoCloseable {
    private final Path path;
    private final Process holder;

    /** Skips the test where the system lets no user make a namespace, as in many containers. */
    SmallDisk(Path path, String options) throws IOException {
        this.path = Files.createDirectories(path);
        String mount = "mount -t tmpfs -o size=8m,$1 disk \"$0\" && echo mounted && read end";
        holder = new ProcessBuilder(Needs.program("unshare"), "-Urm", "sh", "-c", mount, path.toString(), options)
                .redirectErrorStream(true)
                .start();
        String answer = holder.inputReader(UTF_8).readLine();
        if (!"mounted".equals(answer)) {
            close();
            abort("no mount namespace can be made here: " + answer);
        }
    }

    Path path() {
        return path;
    }

    /** What to put before a command so that it sees the disk. */
    List<String> enter() {
        return List.of(
                Needs.program("nsenter"),
                "-t",
                Long.toString(holder.pid()),
                "-U",
                "-m",
                "--preserve-credentials",
                "--wd=" + Path.of("").toAbsolutePath());
    }

    void fill() throws Exception {
        shell("! cat /dev/zero > \"$0/filler\"");
    }

    void free() throws Exception {
        shell("rm \"$0/filler\"");
    }

    void remount(String mode) throws Exception {
        shell("mount -o remount,bind," + mode + " \"$0\"");
    }

    /** Copies a folder of the disk to where this process can see it. */
    Path export(String name, Path target) throws Exception {
        shell("cp -r \"$0/" + name + "\" '" + target + "'");
        return target;
    }

    void shell(String script) throws Exception {
        List<String> command = new ArrayList<>(enter());
        command.addAll(List.of("sh", "-c", script, path.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as("%s, with: %s", script, output).isZero();
    }

    @Override
    public void close() {
        holder.destroyForcibly().onExit().join();
    }
}
