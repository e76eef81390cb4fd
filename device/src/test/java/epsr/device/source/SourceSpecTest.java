package epsr.device.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import epsr.device.nanovna.SweepOptions;
import epsr.device.pi.PiBoard;
import epsr.device.pi.SpiOptions;
import epsr.device.source.RadarSpec.RadarSetup;
import epsr.device.source.SourceSpec.SourceKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceSpecTest {
    @ParameterizedTest
    @ValueSource(
            strings = {"file:a:b.csv", "sim:demo", "tcp://radar:5600", "udp://[::1]:1", "spi:1.2", "nanovna:/dev/a"})
    void aSpecPrintsAsItIsWritten(String text) {
        assertThat(SourceSpec.parse(text)).hasToString(text);
    }

    @Test
    void aNewRadarIsOneFileAndOneLine(@TempDir Path folder) {
        List<SourceKind> kinds = new ArrayList<>(SourceSpec.KINDS);
        kinds.add(new SourceKind("serial:DEVICE", SerialRadar::new));

        RadarSpec radar = (RadarSpec) SourceSpec.parse("serial:" + folder.resolve("tty"), kinds);
        assertThatThrownBy(
                        () -> radar.connect(new RadarSetup(SpiOptions.DEFAULT, SweepOptions.DEFAULT, PiBoard.THIS_PI)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("plug it in");
        assertThatThrownBy(() -> SourceSpec.parse("usb:1", kinds)).hasMessageEndingWith("or serial:DEVICE");
    }
}
