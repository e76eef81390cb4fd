package epsr.deploy.source;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProviderImpl;
import com.pi4j.plugin.mock.provider.spi.MockSpi;
import com.pi4j.plugin.mock.provider.spi.MockSpiProviderImpl;
import epsr.device.spi.PiBoard;
import epsr.device.spi.SpiOptions;
import epsr.simulator.emulator.SpiWire;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/** Pi4J with providers that behave as the kernel's do, and an emulated digitiser's wire behind them. */
final class MockPi {
    private static final int KERNEL_LIMIT_BYTES = 4096;
    private static final int HEADER_BYTES = 48;

    final Map<Integer, MockDigitalInput> inputs = new ConcurrentHashMap<>();
    final SpiWire wire = new SpiWire(this::ready);
    final PiBoard board = new PiBoard(this::pi4j);
    /** Whether the next transfer of samples fails. */
    final AtomicBoolean failing = new AtomicBoolean();
    /** Whether the ready line changes without reporting edges. */
    volatile boolean deaf;

    volatile SpiConfig opened;
    private volatile boolean ready;

    private void ready(boolean level) {
        ready = level;
        MockDigitalInput line = inputs.get(SpiOptions.DEFAULT.readyPin());
        if (line != null && !deaf) {
            line.mockState(DigitalState.getState(level));
        }
    }

    private Context pi4j() {
        return Pi4J.newContextBuilder().add(new Bus(), new Lines()).build();
    }

    private final class Bus extends MockSpiProviderImpl {
        @Override
        public Spi create(SpiConfig settings) {
            opened = settings;
            Spi spi = new MockSpi(this, settings) {
                @Override
                public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
                    if (length > KERNEL_LIMIT_BYTES || (length > HEADER_BYTES && failing.getAndSet(false))) {
                        return -1;
                    }
                    wire.clockOut(read, readOffset, length);
                    return length;
                }
            };
            context.registry().add(spi);
            return spi;
        }
    }

    private final class Lines extends MockDigitalInputProviderImpl {
        @Override
        public DigitalInput create(DigitalInputConfig settings) {
            boolean readyLine = settings.address() == SpiOptions.DEFAULT.readyPin();
            MockDigitalInput line = new MockDigitalInput(this, settings) {
                @Override
                public DigitalState state() {
                    return readyLine ? DigitalState.getState(ready) : super.state();
                }
            };
            context.registry().add(line);
            inputs.put(settings.address(), line);
            return line;
        }
    }
}
