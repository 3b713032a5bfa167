package girderwatch.bridge.iio;

import java.io.IOException;
import java.nio.channels.ReadableByteChannel;
import java.util.List;

/** An IIO device as the kernel offers it. An attribute is named by its path in the device's sysfs folder. */
public interface IioDevice {
    boolean has(String attribute);

    /** Without the line's end. */
    String read(String attribute) throws IOException;

    void write(String attribute, String value) throws IOException;

    /** The names of the files in {@code scan_elements}. */
    List<String> scanElements() throws IOException;

    /** The character device. Closing it must end a read that waits. */
    ReadableByteChannel open() throws IOException;

    /** The trigger of this name, of which only the attributes can be used. */
    IioDevice trigger(String name) throws IOException;

    /** Looks a device up anew at each start, since its number may change when it is plugged in again. */
    @FunctionalInterface
    interface Finder {
        IioDevice find() throws IOException;
    }
}
