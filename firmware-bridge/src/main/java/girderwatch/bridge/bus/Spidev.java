package girderwatch.bridge.bus;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Path;

/** An SPI device in mode 1, through the requests of {@code linux/spi/spidev.h}. */
final class Spidev implements SelectedChip.Transfer {
    private static final int SPI_IOC_WR_MODE = 0x40016B01;
    private static final int SPI_IOC_WR_MAX_SPEED_HZ = 0x40046B04;
    private static final int SPI_IOC_MESSAGE_1 = 0x40206B00;
    private static final byte SPI_MODE_1 = 1;

    // The layout of struct spi_ioc_transfer, which is the same for 32 and 64 bits.
    private static final int TX_BUF = 0;
    private static final int RX_BUF = 8;
    private static final int LEN = 16;
    private static final int SPEED_HZ = 20;
    private static final int BITS_PER_WORD = 26;
    private static final int TRANSFER_BYTES = 32;

    /** The kernel's own default limit on a transfer. */
    private static final int MAX_LENGTH = 4096;

    private final int descriptor;
    private final Memory message = new Memory(TRANSFER_BYTES);
    private final Memory data = new Memory(MAX_LENGTH);

    Spidev(Path device, int clockHz) throws IOException {
        descriptor = Libc.openDevice(device);
        try {
            data.setByte(0, SPI_MODE_1);
            Libc.control(descriptor, SPI_IOC_WR_MODE, data, "cannot set " + device + " to SPI mode 1");
            data.setInt(0, clockHz);
            Libc.control(descriptor, SPI_IOC_WR_MAX_SPEED_HZ, data, "cannot set the clock of " + device);
        } catch (IOException e) {
            Libc.close(descriptor);
            throw e;
        }
        long address = Pointer.nativeValue(data) & (Native.POINTER_SIZE == Integer.BYTES ? 0xFFFF_FFFFL : -1L);
        message.clear();
        message.setLong(TX_BUF, address);
        message.setLong(RX_BUF, address);
        message.setInt(SPEED_HZ, clockHz);
        message.setByte(BITS_PER_WORD, (byte) Byte.SIZE);
    }

    @Override
    public void transfer(byte[] buffer, int length) throws IOException {
        data.write(0, buffer, 0, length);
        message.setInt(LEN, length);
        if (Libc.control(descriptor, SPI_IOC_MESSAGE_1, message, "the SPI transfer failed") != length) {
            throw new IOException("the SPI transfer was cut short");
        }
        data.read(0, buffer, 0, length);
    }
}
