package girderwatch.bridge.serial;

import girderwatch.bridge.emulator.Programs;
import girderwatch.testing.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The C firmware, built by its own Makefile into a test's folder. */
public record Firmware(Path folder) {
    /** The bytes that the portable core sends for lines of "sequence code code ...". */
    public byte[] play(int inputs, double rateHz, double ratioPerCode, List<String> scans) throws Exception {
        Path in = Files.write(folder.resolve("scans"), scans);
        Path out = folder.resolve("line");
        Programs.run(Programs.command(built("play"), inputs, rateHz, ratioPerCode)
                .redirectInput(in.toFile())
                .redirectOutput(out.toFile()));
        return Files.readAllBytes(out);
    }

    /** The bytes that the board's image sends in a second in simavr. */
    byte[] simulate(int rateHz, int baud, String fault) throws Exception {
        Needs.program("avr-gcc");
        if (!Files.exists(Path.of("/usr/include/simavr"))) {
            Needs.missing("libsimavr-dev is not installed");
        }
        make("board", "RATE_HZ=" + rateHz, "BAUD=" + baud);
        Path out = folder.resolve("line");
        Programs.run(Programs.command(built("simulate"), folder.resolve("front-end.bin"), 1, fault)
                .redirectOutput(out.toFile()));
        return Files.readAllBytes(out);
    }

    private String built(String program) throws Exception {
        if (!Files.exists(folder.resolve(program))) {
            make(program);
        }
        return folder.resolve(program).toString();
    }

    private void make(String... arguments) throws Exception {
        Needs.program("cc");
        ProcessBuilder make =
                Programs.command("make", "-s", "-C", Needs.project("firmware-bridge/firmware"), "BUILD=" + folder);
        make.command().addAll(List.of(arguments));
        Programs.run(make);
    }
}
