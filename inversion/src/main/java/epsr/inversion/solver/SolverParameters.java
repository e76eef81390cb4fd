package epsr.inversion.solver;

import epsr.inversion.InputException;
import epsr.inversion.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A user's overrides of one method's own choices. A solver reads all of its parameters when it is made. */
public final class SolverParameters {
    private final String prefix;
    private final Map<String, Double> overrides;
    private final List<String> known = new ArrayList<>();

    public SolverParameters(Method method, Map<String, Double> overrides) {
        this.prefix = method.label() + ".";
        this.overrides = overrides;
    }

    /** Returns the override, or else the fallback, which may be NaN to stand for "choose from the data". */
    public double get(String name, double fallback, double least, double most) {
        known.add(prefix + name);
        Double value = overrides.get(prefix + name);
        if (value == null) {
            return fallback;
        }
        if (!(least <= value && value <= most)) {
            throw new InputException(prefix + name + " is " + value + "; give a value from " + least + " to " + most);
        }
        return value;
    }

    /** Refuses an override that names no method, or nothing that this method has read. */
    public void requireAllKnown() {
        for (String name : overrides.keySet()) {
            boolean ofOtherMethod = !name.startsWith(prefix)
                    && Arrays.stream(Method.values()).anyMatch(method -> name.startsWith(method.label() + "."));
            if (!ofOtherMethod && !known.contains(name)) {
                throw new InputException("there is no parameter " + name + "; use one of " + String.join(", ", known));
            }
        }
    }
}
