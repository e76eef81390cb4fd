package epsr.deploy.cli;

import epsr.device.calibration.AcquisitionSettings;
import epsr.device.calibration.CalibrationRecording;
import epsr.device.calibration.LiveRecorder;
import epsr.device.text.MessageText;
import epsr.inversion.Trace;
import epsr.inversion.calibration.CalibrationStandard;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads a technician through the recordings of a live radar.
 *
 * @param traces how many of each channel to record; null for a number that suits the radar
 */
record CalibrationWizard(
        LiveRecorder radar,
        AcquisitionSettings origin,
        CalibrationPrompts prompts,
        @Nullable Integer traces,
        @Nullable Double fullScale) {
    CalibrationRecording air(CalibrationStandard standard) throws IOException, InterruptedException {
        prompts.ask(
                standard instanceof CalibrationStandard.MetalPlate
                        ? "Point the antenna at open sky."
                        : "Leave the reference out of the beam: show the bare ground for an object, or the sky for a"
                                + " surface.");
        return checked("the air recording", record());
    }

    CalibrationRecording echo(CalibrationStandard standard) throws IOException, InterruptedException {
        prompts.ask(
                standard instanceof CalibrationStandard.MetalPlate plate
                        ? "Face the plate squarely, " + MessageText.number(plate.distanceM()) + " m from the antenna."
                        : "Put the reference in the middle of the beam.");
        return CalibrationRecording.of("the " + standard.name() + " recording", record(), origin, fullScale);
    }

    CalibrationRecording ground() throws IOException, InterruptedException {
        prompts.ask("Take the plate away, and leave the antenna where it is.");
        return CalibrationRecording.of("the ground recording", record(), origin, fullScale);
    }

    /** Whatever the radar sees now. */
    List<Trace> view() throws IOException, InterruptedException {
        prompts.pause();
        List<Trace> recorded = record();
        checked("the recording", recorded);
        return recorded;
    }

    /** A loose cable is best heard of before the plate is fetched. */
    private CalibrationRecording checked(String name, List<Trace> recorded) {
        CalibrationRecording recording = CalibrationRecording.of(name, recorded, origin, fullScale);
        recording.check().forEach(prompts::warn);
        return recording;
    }

    private List<Trace> record() throws IOException, InterruptedException {
        prompts.say("Recording; keep still.");
        return radar.record(traces);
    }
}
