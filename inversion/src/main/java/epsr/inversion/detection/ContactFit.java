package epsr.inversion.detection;

import epsr.inversion.solver.Budget;

/** The costly step from a detection to a contact. It holds its own copy of the data, so any one thread may run it. */
public interface ContactFit {
    /** The contact as far as it is known with no fit. */
    Contact unfitted();

    /** Fits within the budget. With no deadline, the result depends on nothing but the traces so far. */
    Contact run(Budget budget);

    /** Whether the fit adds anything. If not, the contact need not wait behind other fits. */
    default boolean needed() {
        return true;
    }

    /** A contact that needs no fit. */
    static ContactFit done(Contact contact) {
        return new ContactFit() {
            @Override
            public Contact unfitted() {
                return contact;
            }

            @Override
            public boolean needed() {
                return false;
            }

            @Override
            public Contact run(Budget budget) {
                return contact;
            }
        };
    }
}
