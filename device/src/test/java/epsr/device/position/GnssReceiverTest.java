package epsr.device.position;

import static epsr.device.ManualClock.MS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import epsr.device.ManualClock;
import epsr.device.link.DeviceLink;
import epsr.device.link.ScriptedLink;
import epsr.device.live.DeviceCounters;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class GnssReceiverTest {
    private static final String GGA = sentence("GPGGA,120000,4700.000,N,00800.000,E,1,08,0.9,545.4,M,46.9,M,,");
    /** Due east at 10 m/s. */
    private static final String RMC = sentence("GPRMC,120000,A,4700.000,N,00800.000,E,19.43845,90.0,050126,,,A");

    private static final String TPV = "{\"class\":\"TPV\",\"mode\":3,\"time\":\"2026-01-05T12:00:00.500Z\","
            + "\"lat\":47.5,\"lon\":-8.25,\"track\":12.5,\"speed\":3.0}\r\n";

    private static String sentence(String body) {
        return "$%s*%02X\r\n".formatted(body, body.chars().reduce(0, (sum, next) -> sum ^ next));
    }

    private static List<GnssFix> read(boolean gpsd, byte[] stream) throws InterruptedException {
        ReceiverDriver driver = new ReceiverDriver(gpsd, new DeviceCounters());
        DeviceLink link = new ScriptedLink(stream, 7);
        List<GnssFix> fixes = new ArrayList<>();
        try {
            while (true) {
                GnssFix fix = driver.poll(link);
                if (fix != null) {
                    fixes.add(fix);
                }
            }
        } catch (IOException ended) {
            return fixes;
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** The antenna's place half a second after these sentences, which are all that the receiver sends. */
    private static Position antenna(String sentences, double aheadM, double rightM) {
        ReceiverOptions options = new ReceiverOptions("nmea:test", 9600, aheadM, rightM, 0);
        try (GnssReceiver receiver =
                GnssReceiver.start(options, () -> new ScriptedLink(bytes(sentences), 99), new ManualClock())) {
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> String.valueOf(receiver.fault()).contains("has ended"));
            return receiver.locate(Stamp.of(0, 0), 500 * MS).position();
        }
    }

    @Test
    void placesTheAntennaByItsOffset() {
        Position antenna = antenna(GGA + RMC, 2, 1);
        // 5 m driven and 2 m ahead to the east, 1 m to the south; a degree is 111,195 m.
        assertThat((antenna.lonDeg() - 8) * 111_195 * Math.cos(Math.toRadians(47)))
                .isCloseTo(7, within(0.001));
        assertThat((antenna.latDeg() - 47) * 111_195).isCloseTo(-1, within(0.001));
    }

    @Test
    void anOffsetNeedsAHeading() {
        assertThat(antenna(GGA, 2, 0)).isNull();
        assertThat(antenna(GGA, 0, 0)).isEqualTo(new Position(47, 8, null));
    }

    @Test
    void skipsSentencesWithNoChecksumAndEndlessLines() throws InterruptedException {
        String unchecked = GGA.substring(0, GGA.indexOf('*')) + "\r\n";
        assertThat(read(false, bytes(unchecked + "x".repeat(100_000) + "\n" + RMC)))
                .containsExactly(Nmea.parse(RMC));
    }

    @Test
    void readsGpsdsReports() throws InterruptedException {
        LocalTime time = LocalTime.parse("12:00:00.5");
        String stream = "{\"class\":\"SKY\",\"note\":\"TPV\"}\n" + TPV + TPV.replace("\"mode\":3", "\"mode\":1")
                + TPV.replace("\"mode\":3", "\"mode\":3,\"status\":5") + TPV.replace("47.5", "\"north\"");
        assertThat(read(true, bytes(stream)))
                .containsExactly(
                        new GnssFix(time, new Position(47.5, -8.25, 12.5), 3.0),
                        GnssFix.none(time),
                        GnssFix.none(time));
    }

    @Property(tries = 500, seed = "9")
    void aDamagedLineCostsNoOther(@ForAll long seed, @ForAll boolean gpsd) throws InterruptedException {
        Random random = new Random(seed);
        String line = gpsd ? TPV : RMC;
        byte[] stream = bytes(line + line);
        for (int k = random.nextInt(3); k >= 0; k--) {
            stream[random.nextInt(line.length() - 1)] = (byte) random.nextInt(160);
        }
        assertThat(read(gpsd, stream)).endsWith(read(gpsd, bytes(line)).get(0));
    }
}
