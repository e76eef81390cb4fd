package epsr.transport.publish;

import epsr.inversion.Estimate;
import epsr.inversion.Position;
import epsr.inversion.Stamp;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.Topics;

/** Makes the messages that a {@link Publisher} would make of an estimate, and drops them, so that Java compiles that code. */
public final class PublishingRehearsal {
    private static final String NAME = "rehearsal";

    private final Topics topics = new Topics(NAME);
    private final RetainedSurvey survey = new RetainedSurvey(topics, NAME);

    public void accept(Stamp stamp, Estimate estimate) {
        ResultRecord report = new ResultRecord(NAME, NAME, stamp, estimate);
        RecordMessages.estimate(report, false);
        if (estimate.detail() != null) {
            RecordMessages.display(report);
        }
        Double distanceM = stamp.distanceM();
        Position position = stamp.position();
        if (distanceM != null && position != null) {
            survey.add(distanceM, position);
            survey.take(System.nanoTime(), false);
        }
    }
}
