package epsr.simulator.ahead;

import epsr.simulator.ahead.ForwardScene.PlacedObject;
import epsr.simulator.ahead.ForwardScene.SoilType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.function.ToDoubleBiFunction;

/**
 * Prints the figures of docs/looking-ahead.md. The arguments are the first seed, the number of drives, and then one
 * trial each, as changes to the built-in scene such as "roughness_m=0.002,objects=24". The soils take turns.
 */
final class DriveTrials {
    private DriveTrials() {}

    public static void main(String[] args) {
        int firstSeed = Integer.parseInt(args[0]);
        for (int trial = 2; trial < args.length; trial++) {
            List<DriveOutcome> outcomes = new ArrayList<>();
            for (int seed = firstSeed; seed < firstSeed + Integer.parseInt(args[1]); seed++) {
                ForwardDrive drive = drive(
                        "seed=" + seed + ",soil=" + List.of(SoilType.values()).get(seed % 3) + "," + args[trial]);
                DriveOutcome outcome = DriveOutcome.of(drive, DriveOutcome.lap(drive));
                outcome.strips.clear();
                outcomes.add(outcome);
            }
            System.out.println(args[trial] + ": " + summary(outcomes));
        }
    }

    /** The built-in scene with other values for some of its keys. */
    static ForwardDrive drive(String changes) {
        String toml = ForwardScenes.text("ahead");
        for (String change : changes.split(",", -1)) {
            String[] parts = change.split("=", -1);
            String value = parts[1].matches("[A-Za-z]+") ? '"' + parts[1] + '"' : parts[1];
            toml = toml.replaceAll("(?m)^" + parts[0] + " = .*$", parts[0] + " = " + value);
        }
        return new ForwardDrive(ForwardScenes.parse(toml));
    }

    private static String summary(List<DriveOutcome> outcomes) {
        return String.format(
                Locale.ROOT,
                "found %d of %d; of those, %d classed rightly, %d confidently wrong, %d alerted 4 m ahead;"
                        + " median warning %.1f m, error %.2f m; %d false; examined %.0f of %.0f m",
                count(outcomes, (outcome, object) -> true),
                outcomes.stream()
                        .mapToInt(outcome -> outcome.drive.objects().size())
                        .sum(),
                count(outcomes, DriveOutcome::classedRightly),
                count(outcomes, DriveOutcome::confidentlyWrong),
                count(outcomes, (outcome, object) -> outcome.warningM(object) >= 4),
                median(outcomes, DriveOutcome::warningM),
                median(
                        outcomes,
                        (outcome, object) ->
                                outcome.errorM(outcome.contactOf(object).orElseThrow(), object)),
                outcomes.stream()
                        .mapToInt(outcome -> outcome.falseContacts().size())
                        .sum(),
                outcomes.stream().mapToDouble(DriveOutcome::examinedM).sum(),
                outcomes.stream().mapToDouble(outcome -> outcome.drive.lapM()).sum());
    }

    private static long count(List<DriveOutcome> outcomes, BiPredicate<DriveOutcome, PlacedObject> test) {
        return outcomes.stream()
                .flatMap(outcome -> outcome.found().stream().filter(object -> test.test(outcome, object)))
                .count();
    }

    private static double median(List<DriveOutcome> outcomes, ToDoubleBiFunction<DriveOutcome, PlacedObject> measure) {
        double[] values = outcomes.stream()
                .flatMapToDouble(outcome ->
                        outcome.found().stream().mapToDouble(object -> measure.applyAsDouble(outcome, object)))
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : values[values.length / 2];
    }
}
