package epsr.transport.monitor.page;

import epsr.transport.monitor.alarm.DetectedObject;
import epsr.transport.monitor.export.ExportFormat;
import epsr.transport.monitor.feed.ReceivedMessage;
import epsr.transport.monitor.fleet.Fleet;
import epsr.transport.monitor.track.RunTrack;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes a unit's contacts or coverage as a file for the page to download. */
final class Downloads {
    static final Pattern PATH = Pattern.compile("/(contacts|coverage)\\.(csv|geojson)");

    private Downloads() {}

    static void write(Fleet fleet, String unit, boolean contacts, boolean csv, Writer out) throws IOException {
        ExportFormat format =
                !csv ? ExportFormat.GEOJSON : contacts ? ExportFormat.CONTACTS_CSV : ExportFormat.COVERAGE_CSV;
        out.write(format.head());
        if (contacts) {
            writeContacts(fleet, unit, format, out);
        } else {
            writeCoverage(fleet, unit, format, out);
        }
        out.write(format.tail());
    }

    private static void writeContacts(Fleet fleet, String unit, ExportFormat format, Writer out) throws IOException {
        List<ReceivedMessage.ContactMessage> contacts = fleet.objects(unit, 0, Integer.MAX_VALUE).stream()
                .sorted(Comparator.comparingLong(DetectedObject::id))
                .map(DetectedObject::contact)
                .filter(Objects::nonNull)
                .toList();
        for (int k = 0; k < contacts.size(); k++) {
            out.write(format.entry(contacts.get(k), k == 0));
        }
    }

    private static void writeCoverage(Fleet fleet, String unit, ExportFormat format, Writer out) throws IOException {
        boolean first = true;
        for (Fleet.RunStretches run : fleet.coverage(unit)) {
            for (RunTrack.PlacedStretch placed : run.stretches()) {
                out.write(format.entry(unit, run.run(), placed.stretch(), placed.path(), first));
                first = false;
            }
        }
    }
}
