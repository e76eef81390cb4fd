package epsr.deploy.offline;

import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import java.util.List;

/** How results are printed. Each text is whole lines, or empty. Any thread may ask. */
public interface OutputFormat {
    /** What stands above the first result. */
    String resultsHeader();

    /** One trace's reports, one for each method. */
    String results(List<ResultRecord> reports);

    String contactsHeader();

    String contact(Contact contact);

    String coverageHeader();

    String stretch(Stretch stretch);
}
