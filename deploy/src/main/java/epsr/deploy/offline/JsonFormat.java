package epsr.deploy.offline;

import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import epsr.transport.message.RecordMessages;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Results as the appliance publishes them, one a line. */
public record JsonFormat(boolean withProfile) implements OutputFormat {
    @Override
    public String resultsHeader() {
        return "";
    }

    @Override
    public String results(List<ResultRecord> reports) {
        StringBuilder lines = new StringBuilder();
        for (ResultRecord report : reports) {
            lines.append(line(RecordMessages.estimate(report, withProfile)));
        }
        return lines.toString();
    }

    @Override
    public String contactsHeader() {
        return "";
    }

    @Override
    public String contact(Contact contact) {
        return line(RecordMessages.contact(FileInversion.OFFLINE, FileInversion.OFFLINE, contact));
    }

    @Override
    public String coverageHeader() {
        return "";
    }

    @Override
    public String stretch(Stretch stretch) {
        return line(RecordMessages.coverage(FileInversion.OFFLINE, FileInversion.OFFLINE, stretch));
    }

    private static String line(byte[] json) {
        return new String(json, StandardCharsets.UTF_8) + "\n";
    }
}
