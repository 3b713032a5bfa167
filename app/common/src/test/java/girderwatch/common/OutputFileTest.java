package girderwatch.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void aFullDiskLeavesTheEarlierFileAndIsNotTheUsersFault() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "earlier");

        assertThatThrownBy(() -> OutputFile.write(file, writer -> {
                    writer.write("half");
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContaining(file + ": cannot be written: No space left on device");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    void aReplacedFileKeepsItsPermissionsAndALinkStaysALink() throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), file);

        OutputFile.write(file, "µε");
        assertThat(Files.readString(file)).isEqualTo("µε");
        assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));

        OutputFile.write(link, "later");
        assertThat(link).isSymbolicLink();
        assertThat(file).hasContent("later");
    }

    @Test
    void aWrongPathIsRefusedWithItsCause() {
        assertThatThrownBy(() -> OutputFile.write(folder, ""))
                .isInstanceOf(InputException.class)
                .hasMessage(folder + ": cannot be written: it is a folder");
        assertThatThrownBy(() -> OutputFile.write(folder.resolve("none/a.csv"), ""))
                .isInstanceOf(InputException.class)
                .hasMessageEndingWith("a.csv: cannot be written: its folder does not exist");
    }
}
