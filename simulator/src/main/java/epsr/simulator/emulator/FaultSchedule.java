package epsr.simulator.emulator;

import epsr.device.text.MessageText;
import epsr.inversion.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * The faults that an emulator makes by itself.
 *
 * @param kinds take turns
 * @param everyTraces how many traces get through between one fault and the next
 * @param outage how long an unplugging, a silence or a restart lasts
 */
public record FaultSchedule(List<Fault> kinds, int everyTraces, Duration outage) {
    /** Its outage is long enough for a source to give up a silent link. */
    public static final FaultSchedule NONE = new FaultSchedule(List.of(), 1, Duration.ofSeconds(4));

    public FaultSchedule {
        kinds = List.copyOf(kinds);
        if (everyTraces < 1) {
            throw new InputException("faults are to come every " + everyTraces + " traces; give 1 or more");
        }
    }

    /** Reads names with commas between them, or {@code all}. */
    public static FaultSchedule parse(String names, int everyTraces) {
        List<String> known = Arrays.stream(Fault.values()).map(Fault::label).toList();
        List<Fault> kinds = new ArrayList<>();
        for (String typed : names.split(",", -1)) {
            String name = typed.strip().toLowerCase(Locale.ROOT);
            if (name.equals("all")) {
                kinds.addAll(List.of(Fault.values()));
            } else if (known.contains(name)) {
                kinds.add(Fault.valueOf(name.toUpperCase(Locale.ROOT)));
            } else {
                throw new InputException(
                        MessageText.quote(typed) + " is not a fault; " + MessageText.suggestion(name, known));
            }
        }
        return new FaultSchedule(kinds, everyTraces, NONE.outage);
    }

    public FaultSchedule withOutage(Duration length) {
        return new FaultSchedule(kinds, everyTraces, length);
    }
}
