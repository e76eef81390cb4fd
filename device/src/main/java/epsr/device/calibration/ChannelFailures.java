package epsr.device.calibration;

import epsr.inversion.InputException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Words for the channels that failed, given the cause of each. */
final class ChannelFailures {
    private ChannelFailures() {}

    static String list(SortedMap<Integer, String> faults) {
        return faults.keySet().stream()
                .map(String::valueOf)
                .collect(Collectors.joining(", ", faults.size() == 1 ? "channel " : "channels ", ""));
    }

    /** For when all have failed. It gives the commonest cause, since one dead channel must not hide a wrong set-up. */
    static InputException refusal(SortedMap<Integer, String> faults) {
        Map.Entry<Integer, String> typical = faults.entrySet().stream()
                .collect(Collectors.groupingBy(
                        fault -> fault.getValue().replaceAll("\\d+", ""), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow()
                .get(0);
        return new InputException((faults.size() == 1
                        ? ""
                        : "all " + faults.size() + " channels fail; channel " + typical.getKey() + ": ")
                + typical.getValue());
    }
}
