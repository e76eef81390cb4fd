package epsr.inversion.detection;

/** Hears what an {@link ObjectSearch} finds. Each object gets an id, then one alert, then one contact. */
public interface ObjectListener {
    long newId();

    void alert(Alert alert);

    /** The object's traces are all in. The listener runs the fit, away from the traces' path. */
    void contact(ContactFit fit);
}
