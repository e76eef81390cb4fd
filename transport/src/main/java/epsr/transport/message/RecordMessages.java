package epsr.transport.message;

import epsr.inversion.Detail;
import epsr.inversion.Diagnosis;
import epsr.inversion.Estimate;
import epsr.inversion.Interval;
import epsr.inversion.Layer;
import epsr.inversion.Position;
import epsr.inversion.Profile;
import epsr.inversion.Stamp;
import epsr.inversion.Sweep;
import epsr.inversion.Target;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Alert;
import epsr.inversion.detection.Contact;
import epsr.inversion.detection.Stretch;
import epsr.inversion.report.ResultRecord;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What was found in the ground, as UTF-8 JSON on one line with no line end. Safe for any thread. */
public final class RecordMessages {
    private RecordMessages() {}

    /**
     * The result record.
     *
     * @param withProfile whether to add the profile, which is null if the estimate has no detail
     */
    public static byte[] estimate(ResultRecord report, boolean withProfile) {
        return JsonWriter.message(report.unit(), report.run(), json -> {
            result(json, report);
            if (withProfile) {
                profile(json, report.estimate().detail());
            }
        });
    }

    /** The message for displays: the result record with its profile, the signal and the model's fit to it. */
    public static byte[] display(ResultRecord report) {
        Detail detail = report.estimate().detail();
        return JsonWriter.message(report.unit(), report.run(), json -> {
            result(json, report);
            profile(json, detail);
            if (detail != null) {
                signals(json, detail);
            }
        });
    }

    public static byte[] alert(String unit, String run, Alert alert) {
        return JsonWriter.message(unit, run, json -> {
            json.integer("id", alert.id());
            trace(json, alert.trace());
            place(json, alert.position(), alert.distanceM());
            json.number("across_m", alert.acrossM());
            json.number("ahead_m", alert.aheadM());
        });
    }

    /** A contact's echo as it was fitted, and the model's, on the same time axis. */
    public static byte[] fit(String unit, String run, long id, Waveform measured, Waveform fitted) {
        return JsonWriter.message(unit, run, json -> {
            json.integer("id", id);
            waveforms(json, measured, fitted);
        });
    }

    /** A stretch of one channel's track, examined or not. */
    public static byte[] coverage(String unit, String run, Stretch stretch) {
        return JsonWriter.message(unit, run, json -> {
            SurveyMessages.stretch(json, stretch);
            json.position("from_position", stretch.from());
            json.position("to_position", stretch.to());
        });
    }

    /**
     * Contact messages, of this run or earlier ones, as one message.
     *
     * @param total how many the unit serves, here and in its other lists
     */
    public static byte[] contacts(String unit, String run, long total, List<byte[]> messages) {
        return JsonWriter.message(unit, run, json -> {
            json.integer("total", total);
            json.beginArray("contacts");
            for (byte[] message : messages) {
                json.element(message);
            }
            json.endArray();
        });
    }

    public static byte[] contact(String unit, String run, Contact contact) {
        return contact(unit, run, contact, null);
    }

    /** A contact, with the id of this unit's contact from an earlier run at the same place, if there is one. */
    public static byte[] contact(String unit, String run, Contact contact, @Nullable Long sameAs) {
        return JsonWriter.message(unit, run, json -> {
            json.integer("id", contact.id());
            if (sameAs == null) {
                json.nothing("same_as");
            } else {
                json.integer("same_as", sameAs);
            }
            trace(json, contact.centre());
            place(json, contact.position(), contact.distanceM());
            json.number("across_m", contact.acrossM());
            json.number("depth_m", contact.depthM());
            json.number("thickness_m", contact.thicknessM());
            json.number("diameter_m", contact.diameterM());
            json.number("length_m", contact.lengthM());
            json.number("width_m", contact.widthM());
            json.integers("channels", contact.channels());
            json.integer("traces", contact.traces());
            json.text("nature", contact.nature().name().toLowerCase(Locale.ROOT));
            eps(json, contact.eps());
            json.number("contrast", contact.contrast());
            json.flag("apparent", contact.apparent());
            json.beginArray("materials");
            for (String material : contact.materials()) {
                json.element(material);
            }
            json.endArray();
            json.text("not_done", contact.notDone());
        });
    }

    private static void result(JsonWriter json, ResultRecord report) throws IOException {
        Estimate estimate = report.estimate();
        trace(json, report.stamp());
        place(json, report.stamp().position(), report.stamp().distanceM());
        json.text("status", estimate.status().label());
        json.text("method", estimate.method().label());
        json.beginArray("layers");
        for (Layer layer : estimate.layers()) {
            json.element(inner -> layer(inner, layer));
        }
        json.endArray();
        Target target = estimate.target();
        if (target == null) {
            json.nothing("target");
        } else {
            json.object("target", inner -> {
                layer(inner, target.layer());
                inner.number("contrast", target.contrast());
            });
        }
        Diagnosis diagnosis = estimate.diagnosis();
        if (diagnosis != null) {
            json.text("diagnosis", diagnosis.label());
        }
        json.flag("apparent", estimate.apparent());
        json.number("reach_m", estimate.reachM());
        json.number("misfit", estimate.misfit());
        json.integer("iterations", estimate.iterations());
        json.integer("solve_us", estimate.solveUs());
    }

    private static void trace(JsonWriter json, Stamp stamp) throws IOException {
        json.integer("channel", stamp.channel());
        json.integer("seq", stamp.seq());
        json.time("time", stamp.time());
    }

    private static void place(JsonWriter json, @Nullable Position position, @Nullable Double distanceM)
            throws IOException {
        json.position("position", position);
        json.distance("distance_m", distanceM);
    }

    private static void layer(JsonWriter json, Layer layer) throws IOException {
        json.number("top_m", layer.topM());
        if (layer instanceof Layer.Dielectric dielectric) {
            json.number("thickness_m", dielectric.thicknessM());
            eps(json, dielectric.eps());
            if (dielectric.conductivitySPerM() != null) {
                json.interval(
                        "conductivity_s_per_m",
                        "conductivity_s_per_m_low",
                        "conductivity_s_per_m_high",
                        dielectric.conductivitySPerM());
            }
        } else {
            json.nothing("thickness_m");
            eps(json, null);
            json.flag("metal", true);
        }
    }

    private static void eps(JsonWriter json, @Nullable Interval eps) throws IOException {
        json.interval("eps", "eps_low", "eps_high", eps);
    }

    private static void profile(JsonWriter json, @Nullable Detail detail) throws IOException {
        if (detail == null) {
            json.nothing("profile");
            return;
        }
        List<Profile.Point> points = detail.profile().points();
        json.object("profile", inner -> {
            inner.numbers("depth_m", points.size(), i -> points.get(i).depthM());
            inner.numbers("eps", points.size(), i -> points.get(i).eps().value());
            inner.numbers("eps_low", points.size(), i -> points.get(i).eps().low());
            inner.numbers("eps_high", points.size(), i -> points.get(i).eps().high());
        });
    }

    private static void waveforms(JsonWriter json, Waveform measured, Waveform fitted) throws IOException {
        json.object("trace", inner -> {
            inner.number("start_ns", measured.startNs());
            inner.number("interval_ns", measured.intervalNs());
            inner.numbers("measured", measured.size(), measured::sample);
            inner.numbers("fitted", fitted.size(), fitted::sample);
        });
    }

    private static void signals(JsonWriter json, Detail detail) throws IOException {
        if (detail.measured() instanceof Waveform measured && detail.fitted() instanceof Waveform fitted) {
            waveforms(json, measured, fitted);
        } else if (detail.measured() instanceof Sweep measured && detail.fitted() instanceof Sweep fitted) {
            json.object("sweep", inner -> {
                inner.numbers("frequency_hz", measured.size(), measured::frequencyHz);
                inner.numbers("measured_real", measured.size(), measured::real);
                inner.numbers("measured_imag", measured.size(), measured::imaginary);
                inner.numbers("fitted_real", fitted.size(), fitted::real);
                inner.numbers("fitted_imag", fitted.size(), fitted::imaginary);
            });
        }
    }
}
