package epsr.device.spi;

import static epsr.device.ManualClock.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.Pi4J;
import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInput;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalInputProviderImpl;
import com.pi4j.plugin.mock.provider.gpio.digital.MockDigitalOutputProviderImpl;
import epsr.device.Lamps;
import epsr.device.ManualClock;
import epsr.inversion.InputException;
import epsr.inversion.Stamp;
import org.junit.jupiter.api.Test;

class GpioTest {
    private final ManualClock clock = new ManualClock();
    private final Context pi4j = Pi4J.newContextBuilder()
            .add(new MockDigitalInputProviderImpl(), new MockDigitalOutputProviderImpl())
            .build();
    private final PiBoard board = new PiBoard(() -> pi4j);

    private MockDigitalInput input(int pin) {
        return pi4j.registry().get("epsr-gpio-" + pin, MockDigitalInput.class);
    }

    /** Flips the lines in turn, one every 10 ms. */
    private void flip(int rounds, int... pins) {
        for (int k = 0; k < rounds * pins.length; k++) {
            MockDigitalInput line = input(pins[k % pins.length]);
            clock.pass(10);
            line.mockState(DigitalState.getState(line.isLow()));
        }
    }

    private static Double distanceM(WheelEncoder wheel, long momentNs) {
        return wheel.locate(Stamp.of(0, 0), momentNs).distanceM();
    }

    @Test
    void aWheelGivesTheDistanceAtTheMomentOfCapture() {
        try (WheelEncoder wheel = WheelEncoder.on(board, new WheelOptions(17, null, 10), clock)) {
            assertThat(input(17).config().debounce()).isZero();
            flip(40, 17);
            assertThat(distanceM(wheel, 5 * MS)).isZero();
            assertThat(distanceM(wheel, 105 * MS)).isEqualTo(0.5);
            assertThat(distanceM(wheel, 400 * MS)).isEqualTo(2);
            flip(20_000, 17);
            assertThat(distanceM(wheel, 400 * MS)).as("no longer known").isNull();
        }
    }

    @Test
    void aSecondPhaseCountsReversingAndIgnoresTrembling() {
        try (WheelEncoder wheel = WheelEncoder.on(board, new WheelOptions(17, 27, 10), clock)) {
            flip(40, 17, 27);
            assertThat(distanceM(wheel, clock.monotonicNs())).isEqualTo(2);
            flip(50, 17);
            assertThat(distanceM(wheel, clock.monotonicNs())).isEqualTo(2);
            flip(10, 27, 17);
            assertThat(distanceM(wheel, clock.monotonicNs())).isEqualTo(1.5);
        }
    }

    @Test
    void aLineThatReportsNoEdgesGivesAFaultAndNoDistance() {
        try (WheelEncoder wheel = WheelEncoder.on(board, new WheelOptions(17, null, 10), clock)) {
            // Shutting a line down drops its listeners, and the mock's level can still change.
            input(17).shutdown(pi4j);
            flip(1, 17);
            assertThat(wheel.fault()).isNull();
            clock.pass(1000);
            assertThat(wheel.fault()).contains("no edges");
            assertThat(distanceM(wheel, clock.monotonicNs())).isNull();
        }
    }

    @Test
    void lampsLightAndGoOutWhileTheBoardLivesOnForOthers() {
        WheelEncoder wheel = WheelEncoder.on(board, new WheelOptions(17, null, 10), clock);
        Lamps lamps = GpioLamps.on(board, new LampOptions(23, 24, null));
        DigitalOutput health = pi4j.registry().get("epsr-gpio-23", DigitalOutput.class);
        DigitalOutput contact = pi4j.registry().get("epsr-gpio-24", DigitalOutput.class);
        lamps.health(true);
        assertThat(new boolean[] {health.isHigh(), contact.isHigh()}).containsExactly(true, false);
        lamps.contact(true);
        assertThat(contact.isHigh()).isTrue();

        lamps.close();
        lamps.close();
        lamps.health(true);
        assertThat(new boolean[] {health.isHigh(), contact.isHigh()}).containsExactly(false, false);
        try (Lamps again = GpioLamps.on(board, new LampOptions(23, null, null))) {
            again.health(true);
            assertThat(health.isHigh()).isTrue();
        }
        assertThat(pi4j.isShutdown()).isFalse();
        wheel.close();
        assertThat(pi4j.isShutdown()).isTrue();
    }

    @Test
    void refusesOnePinForTwoJobs() {
        assertThatThrownBy(() -> GpioLamps.on(board, new LampOptions(23, 23, null)))
                .isInstanceOf(InputException.class)
                .hasMessage("GPIO 23 is given to the health lamp and to the contact lamp; give each its own");
        assertThat(pi4j.isShutdown()).isTrue();
    }

    @Test
    void aBusThatCannotBeOpenedGetsItsRemedy() {
        assertThatThrownBy(() -> SpiPort.on(board, new SpiAddress(0, 1), SpiOptions.DEFAULT))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("/dev/spidev0.1 cannot be opened")
                .hasMessageContaining("raspi-config");
    }
}
