package epsr.inversion.classification;

import epsr.inversion.Interval;
import java.util.List;

/** Materials with their ranges of relative permittivity. A match is a candidate, never an identification. */
public record Materials(List<Material> table) {
    public Materials {
        table = List.copyOf(table);
    }

    /** One row of the table. */
    public record Material(String name, double epsLow, double epsHigh) {}

    /**
     * The names of those whose range overlaps the interval, in the table's order. There are none if the interval rules
     * none of several out, since a list of everything would only look like an answer.
     */
    public List<String> overlapping(Interval eps) {
        List<String> overlapping = table.stream()
                .filter(material -> material.epsLow() <= eps.high() && eps.low() <= material.epsHigh())
                .map(Material::name)
                .distinct()
                .toList();
        long names = table.stream().map(Material::name).distinct().count();
        return names > 1 && overlapping.size() == names ? List.of() : overlapping;
    }
}
