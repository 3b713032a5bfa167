"""An emulated ARM gateway whose power can be cut, with a disk that then forgets what was not synced."""

import os
import random
import socket
import struct
import subprocess
import threading
import time
from pathlib import Path
from typing import Callable

SECTOR = 512
PROCESSORS = {"arm64": ("qemu-system-aarch64", "cortex-a72"), "armhf": ("qemu-system-arm", "cortex-a15")}

# The longest that the bench waits for one command, by the host's clock.
PATIENCE_SECONDS = 1800


class PowerCut(Exception):
    """The machine stopped while a command ran."""


def listen(path: Path) -> socket.socket:
    path.unlink(missing_ok=True)
    server = socket.socket(socket.AF_UNIX)
    server.bind(str(path))
    server.listen()
    server.settimeout(60)
    return server


class Disk(threading.Thread):
    """Serves an image over NBD, and holds every write in memory until the machine asks for a flush."""

    READ, WRITE, DISCONNECT, FLUSH = range(4)

    def __init__(self, image: Path, address: Path) -> None:
        super().__init__(daemon=True)
        self.image = image
        self.server = listen(address)
        self.unsynced: dict[int, bytes] = {}
        self.may_flush: Callable[[], bool] = lambda: True

    def run(self) -> None:
        with self.server, self.server.accept()[0] as link, self.image.open("r+b", buffering=0) as image:
            stream = link.makefile("rb")
            # The old style of handshake: the size, and the flags that offer flushing.
            link.sendall(b"NBDMAGIC" + struct.pack(">QQI124x", 0x420281861253, self.image.stat().st_size, 0b101))
            try:
                while len(request := stream.read(28)) == 28:
                    command, handle, offset, length = struct.unpack(">6xH8sQI", request)
                    data = b""
                    if command == self.READ:
                        data = self.read(image.fileno(), offset, length)
                    elif command == self.WRITE and len(written := stream.read(length)) == length:
                        self.unsynced.update((offset + at, written[at : at + SECTOR]) for at in range(0, length, SECTOR))
                    elif command == self.FLUSH and self.may_flush():
                        self.settle(lambda: True)
                    else:
                        return
                    link.sendall(struct.pack(">II8s", 0x67446698, 0, handle) + data)
            except ConnectionError:
                pass  # The power is off.

    def read(self, image: int, offset: int, length: int) -> bytes:
        data = bytearray(os.pread(image, length, offset))
        for sector in self.unsynced.keys() & range(offset, offset + length, SECTOR):
            data[sector - offset : sector - offset + SECTOR] = self.unsynced[sector]
        return bytes(data)

    def settle(self, keep: Callable[[], bool]) -> int:
        """Stores the unsynced sectors that are to be kept, and gives the number of the others."""
        kept = [sector for sector in self.unsynced if keep()]
        with self.image.open("r+b", buffering=0) as image:
            for sector in kept:
                os.pwrite(image.fileno(), self.unsynced[sector], sector)
        dropped = len(self.unsynced) - len(kept)
        self.unsynced.clear()
        return dropped


class Machine:
    """
    One boot. The machine's clock counts its instructions, one a nanosecond, and skips its idle time, so a busy host makes it
    miss no samples. Like a Raspberry Pi it has no real-time clock. Its network reaches the bench's broker and nothing else.
    """

    def __init__(self, architecture: str, folder: Path, broker_port: int) -> None:
        self.disk = Disk(folder / "disk", folder / "disk.socket")
        self.disk.start()
        self.commands = (folder / "commands.log").open("a", buffering=1)
        program, processor = PROCESSORS[architecture]
        broker = f"guestfwd=tcp:10.0.2.100:1883-cmd:socat - TCP:127.0.0.1:{broker_port}"
        options = {
            "-machine": "virt",
            "-cpu": processor,
            "-smp": "1",
            "-m": "768",
            "-icount": "shift=0,sleep=off",
            "-display": "none",
            "-serial": "file:console.log",
            "-kernel": "kernel",
            "-initrd": "initrd",
            "-append": "console=ttyAMA0 quiet nohz=off iomem=relaxed initcall_blacklist=pl031_driver_init cryptomgr.notests",
            "-drive": "if=none,id=card,format=raw,file=nbd:unix:disk.socket",
            "-netdev": f"user,id=net,restrict=on,ipv6=off,{broker}",
            "-chardev": "socket,id=shell,path=shell.socket",
        }
        devices = ["virtio-blk-device,drive=card", "virtio-net-device,netdev=net", "virtio-serial-device", "virtserialport,chardev=shell"]
        arguments = [word for pair in [*options.items(), *(("-device", device) for device in devices)] for word in pair]
        with listen(folder / "shell.socket") as server, (folder / "qemu.log").open("w") as log:
            self.qemu = subprocess.Popen(["nice", program, "-nodefaults", *arguments], cwd=folder, stderr=log)
            self.shell = server.accept()[0]
        self.shell.settimeout(PATIENCE_SECONDS)
        self.lines = self.shell.makefile(errors="replace")

    def await_shell(self) -> None:
        self._answer("the boot")

    def run(self, command: str) -> str:
        """Runs a line of bash as root, and gives its output. It must succeed."""
        self.commands.write(f"{time.strftime('%H:%M:%S')} {command}\n")
        try:
            self.shell.sendall(command.encode() + b"\n")
            return self._answer(command)
        except ConnectionError as error:
            raise PowerCut() from error

    def _answer(self, command: str) -> str:
        output = ""
        for line in self.lines:
            if line.startswith("@@ "):
                if line != "@@ 0\n":
                    raise AssertionError(f"{command} failed with status {line[3:]}{output}")
                return output.strip()
            output += line
        raise PowerCut()

    def cut_during_flush(self, number: int) -> None:
        """Cuts the power when the disk is asked for that flush from now, before it has done it."""
        flushes = iter(range(number - 1))

        def may_flush() -> bool:
            if next(flushes, None) is None:
                self.qemu.kill()
                return False
            return True

        self.disk.may_flush = may_flush

    def cut_power(self, chance: random.Random) -> int:
        """Gives the number of sectors that the disk dropped: all that were not synced, or about half of them."""
        self.qemu.kill()
        self.qemu.wait()
        self.disk.join()
        self.shell.close()
        self.commands.close()
        kept_part = chance.choice([0, 0.5])
        return self.disk.settle(lambda: chance.random() < kept_part)
