package epsr.transport.monitor;

import static epsr.transport.monitor.Messages.PLASTIC;
import static epsr.transport.monitor.Messages.ROVER;
import static epsr.transport.monitor.Messages.SOIL;
import static epsr.transport.monitor.Messages.edited;
import static epsr.transport.monitor.Messages.examined;

import epsr.inversion.Position;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.Fleet;

/** 50 km on two channels with a trace each 20 cm, a contact each 10 m, and a gap in channel 1 each 10 km. */
public final class LongDrive {
    public static final int CONTACTS = 5000;

    private static final int TRACES_BETWEEN_CONTACTS = 50;
    private static final double SPACING_M = 0.2;

    private LongDrive() {}

    public static double contactM(int id) {
        return 10.0 * id + 5;
    }

    /** Parsing half a million records would take most of the time, so they are copies of two. */
    public static void feed(Fleet fleet) {
        var soil = (ReceivedMessage.EstimateMessage) Messages.read(ROVER.estimate(0, 0, SOIL));
        var plastic = (ReceivedMessage.EstimateMessage) Messages.read(ROVER.estimate(0, 0, PLASTIC));
        fleet.add(Messages.read(ROVER.driving(0, false, 2)));
        for (int id = 0; id < CONTACTS; id++) {
            for (int k = 0; k < TRACES_BETWEEN_CONTACTS; k++) {
                long seq = (long) id * TRACES_BETWEEN_CONTACTS + k;
                fleet.add(moved(Math.abs(k - TRACES_BETWEEN_CONTACTS / 2) < 2 ? plastic : soil, 0, seq));
                fleet.add(moved(soil, 1, seq));
            }
            double placeM = contactM(id);
            Position position = position(placeM);
            fleet.add(Messages.read(edited(
                    ROVER.contact(id, 0, "plastic"),
                    json -> json.put("distance_m", placeM)
                            .putObject("position")
                            .put("lat", position.latDeg())
                            .put("lon", position.lonDeg()))));
            if (id % 25 == 24) {
                double fromM = 10.0 * (id - 24);
                fleet.add(Messages.read(ROVER.survey(
                        examined(0, fromM, fromM + 250), examined(1, fromM, fromM + (id % 1000 == 499 ? 100 : 250)))));
            }
        }
    }

    private static Position position(double distanceM) {
        return new Position(47.1, 8.5, 90.0).moved(distanceM, 6000 * Math.sin(distanceM / 6000));
    }

    private static ReceivedMessage moved(ReceivedMessage.EstimateMessage trace, int channel, long seq) {
        return new ReceivedMessage.EstimateMessage(
                trace.unit(),
                trace.run(),
                trace.json(),
                channel,
                seq,
                trace.time(),
                position(seq * SPACING_M),
                seq * SPACING_M,
                trace.status(),
                null,
                trace.method(),
                trace.layers(),
                trace.target(),
                false,
                trace.reachM(),
                trace.misfit());
    }
}
