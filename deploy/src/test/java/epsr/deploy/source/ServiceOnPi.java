package epsr.deploy.source;

import static epsr.deploy.source.EmulatedPi.PI;

import epsr.deploy.cli.Main;
import epsr.simulator.Simulation;
import epsr.simulator.emulator.Emulator;
import epsr.simulator.emulator.FaultSchedule;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.FutureTask;

/**
 * epsr's own main on the emulated Pi, whose devices are not there at first. The line "plug" on standard input makes them
 * appear, with a digitiser that plays a scene; a number sets the wall clock off by so many seconds.
 */
final class ServiceOnPi {
    private ServiceOnPi() {}

    public static void main(String[] args) {
        Emulator radar = Emulator.on(EmulatedPi.digitiser(), FaultSchedule.NONE);
        FutureTask<Void> unused = Bench.background(() -> {
            BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            for (String order = orders.readLine(); order != null; order = orders.readLine()) {
                if (order.equals("plug")) {
                    PI.setAbsence(0);
                    Bench.play(radar, Simulation.of("buried").source(20.0));
                } else {
                    PI.shiftClock(Integer.parseInt(order));
                }
            }
            return null;
        });
        Main.main(args);
    }
}
