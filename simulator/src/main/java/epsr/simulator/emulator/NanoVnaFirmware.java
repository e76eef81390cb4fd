package epsr.simulator.emulator;

import epsr.device.link.DeviceLink;
import epsr.inversion.Sweep;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The firmware of a NanoVNA V2 or LiteVNA, as its USB port shows it. It sweeps without pause into a short queue that
 * drops the newest record when full, and a read of that queue holds up all later commands. Any thread may use it.
 */
public final class NanoVnaFirmware {
    /** The units and their quirks. */
    public enum Model {
        /** With early firmware, whose first S21 point is bad. */
        V2_EARLY(2, 1, 1, 1024),
        V2_PLUS(3, 1, 3, 1024),
        V2_PLUS4(4, 1, 3, 65_535),
        /** It sends no check byte, and forgets its sweep when it gets its screen back. */
        LITE(2, 2, 2, 65_535),
        BOOTLOADER(2, 0xFF, 0, 1024);

        final int board;
        final int major;
        final int minor;
        final int maxPoints;

        Model(int board, int major, int minor, int maxPoints) {
            this.board = board;
            this.major = major;
            this.minor = minor;
            this.maxPoints = maxPoints;
        }
    }

    private static final int QUEUE_RECORDS = 127;
    private static final int FIRST_HZ = 0x00;
    private static final int STEP_HZ = 0x10;
    private static final int POINTS = 0x20;
    private static final int REPEATS = 0x22;
    private static final int MODE = 0x26;
    private static final int FIFO = 0x30;
    private static final int RAW_MODE = 1;
    private static final int SCREEN_MODE = 2;

    private final Model model;
    private final long pointNs;
    private final FaultInjector injector;
    /** Has spare bytes, so that a wide access at the last address stays inside. */
    private final ByteBuffer registers = ByteBuffer.allocate(256 + Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);

    private final Deque<Byte> commands = new ArrayDeque<>();
    private final Deque<byte[]> queue = new ArrayDeque<>();
    private final Deque<Byte> replies = new ArrayDeque<>();
    private Sweep ahead;
    private Sweep swept;
    private long measuredNs = System.nanoTime();
    private int index;
    private int owed;
    private int plugging;
    private boolean whole;
    private boolean usbMode;

    /** Faces a scene, whose response it gives as S11 and as S21. */
    public NanoVnaFirmware(Model model, double pointsPerS, Sweep scene, FaultSchedule faults) {
        this.model = model;
        this.pointNs = Math.round(1e9 / pointsPerS);
        this.injector = new FaultInjector(faults);
        ahead = scene;
        swept = scene;
        powerOn();
    }

    /** Faces another scene from the next sweep on. */
    public synchronized void face(Sweep scene) {
        advance();
        ahead = scene;
    }

    /** The fault strikes the middle record of a sweep. */
    public void inject(Fault fault) {
        injector.inject(fault);
    }

    public EmulatorCounters tally() {
        return injector.tally();
    }

    /** Whether a host has taken the unit over, which freezes its screen. */
    public synchronized boolean usbMode() {
        advance();
        return usbMode;
    }

    /** The host's end of the cable, which breaks for good when the unit is unplugged or restarts. */
    public synchronized DeviceLink connect() throws IOException {
        int mine = plugging;
        check(mine);
        return new DeviceLink() {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException, InterruptedException {
                return reply(mine, into, offset, length);
            }

            @Override
            public void write(byte[] bytes) throws IOException {
                receive(mine, bytes);
            }

            @Override
            public void close() {}
        };
    }

    private void check(int link) throws IOException {
        if (link != plugging || injector.unplugged()) {
            throw new IOException("the device has gone; check its cable");
        }
    }

    private synchronized void receive(int link, byte[] bytes) throws IOException {
        advance();
        check(link);
        for (byte next : bytes) {
            commands.add(next);
        }
        serve();
        notifyAll();
    }

    private synchronized int reply(int link, byte[] into, int offset, int length)
            throws IOException, InterruptedException {
        long endNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(DeviceLink.WAIT_MS);
        advance();
        while (replies.isEmpty() && link == plugging && endNs - System.nanoTime() > 0) {
            long leftNs = endNs - System.nanoTime();
            TimeUnit.NANOSECONDS.timedWait(this, owed > 0 ? Math.min(pointNs, leftNs) : leftNs);
            advance();
        }
        check(link);
        int count = Math.min(length, replies.size());
        for (int k = 0; k < count; k++) {
            into[offset + k] = replies.remove();
        }
        return count;
    }

    /** Takes the measurements that have fallen due. */
    private void advance() {
        while (System.nanoTime() - measuredNs >= pointNs) {
            measuredNs += pointNs;
            measure();
            serve();
        }
    }

    private void measure() {
        if (registers.get(MODE) == RAW_MODE) {
            // The converter's samples stream out unasked, and no record is made.
            if (replies.size() < QUEUE_RECORDS) {
                send(new byte[] {(byte) index++});
            }
            index %= points();
            return;
        }
        if (index == 0) {
            swept = ahead;
            whole = true;
        }
        boolean room = queue.size() < QUEUE_RECORDS;
        Fault fault = usbMode && room && index == points() / 2 ? injector.strike() : null;
        if (room) {
            double frequencyHz = (double) (registers.getLong(FIRST_HZ) + index * registers.getLong(STEP_HZ));
            queue.add(injector.damage(NanoVnaRecords.record(model, swept, index, frequencyHz), fault));
        }
        whole &= usbMode && room && injector.outage() == null && (fault == null || fault == Fault.DUPLICATE);
        index = (index + 1) % points();
        if (index == 0 && usbMode) {
            injector.count(whole);
        }
        suffer(fault);
    }

    private void suffer(@Nullable Fault fault) {
        if (fault == Fault.UNPLUG || fault == Fault.RESTART) {
            plugging++;
            owed = 0;
            commands.clear();
            replies.clear();
        }
        if (fault == Fault.RESTART) {
            powerOn();
        }
    }

    private void powerOn() {
        Arrays.fill(registers.array(), (byte) 0);
        registers.put(0xF0, new byte[] {2, 1, (byte) model.board, (byte) model.major, (byte) model.minor});
        forgetSweep();
        queue.clear();
        usbMode = false;
    }

    private void forgetSweep() {
        registers.putLong(FIRST_HZ, 100_000_000).putLong(STEP_HZ, 8_000_000).putShort(POINTS, (short) 101);
        index = 0;
    }

    private int points() {
        return Math.max(1, Math.min(model.maxPoints, Short.toUnsignedInt(registers.getShort(POINTS))));
    }

    private void serve() {
        do {
            for (; owed > 0 && !queue.isEmpty(); owed--) {
                send(queue.remove());
            }
        } while (owed == 0 && obey());
    }

    /** Carries out the next command, if all of it has come. */
    private boolean obey() {
        int[] head = commands.stream().limit(3).mapToInt(Byte::toUnsignedInt).toArray();
        int length = head.length == 0 ? 1 : commandBytes(head);
        if (commands.size() < length) {
            return false;
        }
        byte[] command = new byte[length];
        for (int k = 0; k < length; k++) {
            command[k] = commands.remove();
        }
        switch (head[0]) {
            case 0x0D -> send(new byte[] {'2'});
            case 0x10, 0x11, 0x12, 0x13 ->
                send(Arrays.copyOfRange(registers.array(), head[1], head[1] + (1 << (head[0] & 3))));
            case 0x18 -> {
                if (head[1] == FIFO) {
                    usbMode = true;
                    owed = head[2] == 0 ? points() : head[2];
                }
            }
            case 0x20, 0x21, 0x22, 0x23 -> store(head[1], Arrays.copyOfRange(command, 2, length));
            default -> {}
        }
        return true;
    }

    /** An unknown opcode swallows two more bytes. */
    private static int commandBytes(int[] head) {
        return switch (head[0]) {
            case 0x00, 0x0D -> 1;
            case 0x10, 0x11, 0x12, 0x13 -> 2;
            case 0x20, 0x21, 0x22, 0x23 -> 2 + (1 << (head[0] & 3));
            case 0x28 -> 3 + (head.length == 3 ? head[2] : 0);
            default -> 3;
        };
    }

    private void store(int address, byte[] value) {
        registers.put(address, value);
        usbMode |= address != 0x40 && address != 0x42 && address != 0xEE;
        if (address == FIRST_HZ || address == STEP_HZ || address == POINTS || address == REPEATS) {
            // Already some points on, as a unit is by the time the host's next command has crossed the cable.
            index = Math.min(3, points() - 1);
            whole = false;
        } else if (address == FIFO) {
            queue.clear();
        } else if (address == MODE && value[0] == SCREEN_MODE) {
            usbMode = false;
            if (model == Model.LITE) {
                forgetSweep();
            }
        }
    }

    private void send(byte[] bytes) {
        if (injector.outage() == null) {
            for (byte next : bytes) {
                replies.add(next);
            }
        }
    }
}
