package epsr.device.pi;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** An open file of a Linux driver, with the system calls that Java lacks. */
final class DeviceNode implements AutoCloseable {
    static final int EPERM = 1;
    static final int ENOENT = 2;
    static final int EACCES = 13;
    static final int EBUSY = 16;

    private static final int EINTR = 4;
    private static final int O_RDWR = 2;
    private static final int O_CLOEXEC = 0x80000;
    private static final short POLLIN = 1;

    /** A C long is 32 bits wide on a 32-bit Pi, hence NativeLong. */
    interface CLibrary extends Library {
        int open(String path, int flags);

        int ioctl(int descriptor, NativeLong request, byte[] argument);

        int poll(byte[] descriptors, NativeLong count, int timeoutMs);

        NativeLong read(int descriptor, byte[] into, NativeLong length);

        int close(int descriptor);

        String strerror(int errno);
    }

    /** A failed system call. */
    static final class ErrnoException extends IOException {
        final int errno;

        ErrnoException(int errno, String message) {
            super(message);
            this.errno = errno;
        }
    }

    private static @Nullable CLibrary loaded;

    private final CLibrary libc;
    private int descriptor;

    private DeviceNode(CLibrary libc, int descriptor) {
        this.libc = libc;
        this.descriptor = descriptor;
    }

    private static synchronized CLibrary library() throws IOException {
        try {
            loaded = loaded == null ? Native.load("c", CLibrary.class) : loaded;
            return loaded;
        } catch (LinkageError error) {
            throw new IOException(
                    "the native driver did not load; set jna.tmpdir to a folder that allows execution", error);
        }
    }

    static DeviceNode open(String path) throws IOException {
        CLibrary libc = library();
        int descriptor = libc.open(path, O_RDWR | O_CLOEXEC);
        if (descriptor < 0) {
            throw failure(libc);
        }
        return new DeviceNode(libc, descriptor);
    }

    /** Room for one of the kernel's structures. */
    static ByteBuffer struct(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
    }

    @SuppressWarnings("ByteBufferBackingArray") // Every buffer here comes from struct(), and is its whole array.
    static byte[] bytes(ByteBuffer struct) {
        return struct.array();
    }

    /** Takes over a descriptor that an ioctl on this node returned. */
    DeviceNode adopt(int other) {
        return new DeviceNode(libc, other);
    }

    void ioctl(int request, ByteBuffer argument) throws ErrnoException {
        if (libc.ioctl(descriptor, new NativeLong(Integer.toUnsignedLong(request), true), bytes(argument)) < 0) {
            throw failure(libc);
        }
    }

    /** Reads what comes within this time, and returns how many bytes that was. */
    int read(ByteBuffer into, int waitMs) throws ErrnoException {
        ByteBuffer watched = struct(Long.BYTES).putInt(descriptor).putShort(POLLIN);
        int result = libc.poll(bytes(watched), new NativeLong(1), waitMs);
        if (result > 0) {
            result = libc.read(descriptor, bytes(into), new NativeLong(into.capacity()))
                    .intValue();
        }
        if (result < 0 && Native.getLastError() != EINTR) {
            throw failure(libc);
        }
        return Math.max(0, result);
    }

    private static ErrnoException failure(CLibrary libc) {
        int errno = Native.getLastError();
        return new ErrnoException(errno, libc.strerror(errno));
    }

    /** Only once, since the number may by then be another file's. */
    @Override
    public synchronized void close() {
        if (descriptor >= 0) {
            libc.close(descriptor);
            descriptor = -1;
        }
    }
}
