package girderwatch.bridge.bus;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;

/** The system calls that reach a device file where Pi4J cannot. */
final class Libc {
    private static final int O_RDWR = 2;
    private static final int O_CLOEXEC = 0x80000;

    static {
        Native.register(Libc.class, NativeLibrary.getProcess());
    }

    private Libc() {}

    /** Opens a device for reading and writing, and gives its descriptor. */
    static int openDevice(Path device) throws IOException {
        DeviceFiles.require(device);
        try {
            return open(device.toString(), O_RDWR | O_CLOEXEC);
        } catch (LastErrorException e) {
            throw new IOException("cannot open " + device + ": " + e.getMessage(), e);
        }
    }

    /** Makes a request of a device. A failure's message begins with {@code failure}. */
    static int control(int descriptor, int request, Pointer argument, String failure) throws IOException {
        try {
            return ioctl(descriptor, request, argument);
        } catch (LastErrorException e) {
            throw new IOException(failure + ": " + e.getMessage(), e);
        }
    }

    static native int close(int descriptor);

    private static native int open(String path, int flags) throws LastErrorException;

    /**
     * The kernel takes 32 bits of the request on every processor. A Java {@code long} would fill two registers on 32-bit
     * ARM, and push the argument out of its own.
     */
    private static native int ioctl(int descriptor, int request, Pointer argument) throws LastErrorException;
}
