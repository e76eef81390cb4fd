package epsr.inversion.detection;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.inversion.solver.Budget;
import java.util.ArrayList;
import java.util.List;

/** Collects what a search finds, and checks that each contact follows an alert of its own. */
final class Findings implements ObjectListener {
    final List<Alert> alerts = new ArrayList<>();
    final List<ContactFit> fits = new ArrayList<>();
    final List<Contact> contacts = new ArrayList<>();
    private final boolean runFits;
    private long ids;

    Findings(boolean runFits) {
        this.runFits = runFits;
    }

    @Override
    public long newId() {
        return ids++;
    }

    @Override
    public void alert(Alert alert) {
        alerts.add(alert);
    }

    @Override
    public void contact(ContactFit fit) {
        long id = fit.unfitted().id();
        assertThat(alerts).filteredOn(alert -> alert.id() == id).hasSize(1);
        assertThat(contacts).noneMatch(contact -> contact.id() == id);
        fits.add(fit);
        contacts.add(runFits ? fit.run(Budget.unlimited()) : fit.unfitted());
    }
}
