package girderwatch.bridge.iio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import girderwatch.bridge.bus.DeviceFiles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.ReadableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An IIO device in the file system.
 *
 * @param root the folder that holds {@code sys} and {@code dev}
 * @param id such as {@code iio:device0}
 */
public record SysfsDevice(Path root, String id) implements IioDevice {
    private static final String DEVICES = "sys/bus/iio/devices";

    /** The one device with this id, or with this name, such as {@code ad7124-8}. */
    public static SysfsDevice find(Path root, String name) throws IOException {
        return find(root, "iio:device", name);
    }

    private static SysfsDevice find(Path root, String kind, String name) throws IOException {
        List<SysfsDevice> found = new ArrayList<>();
        List<String> present = new ArrayList<>();
        for (String id : list(root.resolve(DEVICES))) {
            SysfsDevice device = new SysfsDevice(root, id);
            if (id.startsWith(kind)) {
                String own = IioSettings.name(device);
                present.add(id + " (" + own + ")");
                if (id.equals(name) || own.equals(name)) {
                    found.add(device);
                }
            }
        }
        if (found.size() != 1) {
            throw new IOException((found.isEmpty() ? "no IIO " : "more than one IIO ") + kind.replace("iio:", "")
                    + " is called " + name + "; this machine has "
                    + (present.isEmpty() ? "none, so load its kernel driver" : String.join(", ", present)));
        }
        return found.get(0);
    }

    /** What keeps this user from capturing, found without opening the device. */
    public Optional<String> problem() {
        if (!has(BufferScans.ENABLE)) {
            return Optional.of("the driver of " + id + " has no buffer, so it cannot sample evenly");
        }
        if (!Files.isWritable(file(BufferScans.ENABLE))) {
            return Optional.of("may not write " + file(BufferScans.ENABLE) + ": give the user access with a udev rule");
        }
        return DeviceFiles.problem(characterDevice());
    }

    private Path characterDevice() {
        return root.resolve("dev").resolve(id);
    }

    @Override
    public boolean has(String attribute) {
        return Files.exists(file(attribute));
    }

    @Override
    public String read(String attribute) throws IOException {
        return Files.readString(file(attribute), ISO_8859_1).strip();
    }

    @Override
    public void write(String attribute, String value) throws IOException {
        try {
            Files.writeString(file(attribute), value + "\n", StandardOpenOption.TRUNCATE_EXISTING);
        } catch (AccessDeniedException e) {
            throw new IOException("may not write " + file(attribute) + ": give the user access with a udev rule", e);
        } catch (IOException e) {
            throw new IOException("cannot set " + file(attribute) + " to " + value + ": " + e.getMessage(), e);
        }
    }

    @Override
    public List<String> scanElements() throws IOException {
        return list(file("scan_elements"));
    }

    @Override
    public ReadableByteChannel open() throws IOException {
        DeviceFiles.require(characterDevice());
        return FileChannel.open(characterDevice());
    }

    @Override
    public IioDevice trigger(String name) throws IOException {
        return find(root, "trigger", name);
    }

    private Path file(String attribute) {
        return root.resolve(DEVICES).resolve(id).resolve(attribute);
    }

    private static List<String> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> String.valueOf(file.getFileName()))
                    .sorted()
                    .toList();
        }
    }
}
