package girderwatch.bridge.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import girderwatch.bridge.bus.DeviceFiles;
import java.io.IOException;
import java.nio.file.Path;

/** A serial port at 8 data bits, no parity and one stop bit, through jSerialComm. */
record SerialPortLine(Path device, SerialPort port) implements SerialLine {
    static SerialPortLine open(Path device, int baud) throws IOException {
        DeviceFiles.require(device);
        try {
            SerialPort port = SerialPort.getCommPort(device.toRealPath().toString());
            port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
            port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 100, 0);
            if (!port.openPort()) {
                throw new IOException("cannot open " + device + " (error " + port.getLastErrorCode()
                        + "): check that it is a serial port, and that no other program has it");
            }
            return new SerialPortLine(device, port);
        } catch (SerialPortInvalidPortException | LinkageError e) {
            throw new IOException("cannot open " + device + ": " + e.getMessage(), e);
        }
    }

    @Override
    public int read(byte[] buffer) throws IOException {
        int count = port.readBytes(buffer, buffer.length);
        if (count < 0) {
            throw new IOException(device + " was unplugged");
        }
        return count;
    }

    @Override
    public void close() {
        port.closePort();
    }
}
