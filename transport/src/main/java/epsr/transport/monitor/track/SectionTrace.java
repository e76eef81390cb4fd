package epsr.transport.monitor.track;

import epsr.transport.monitor.feed.ReceivedMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One trace's layers, as the page and the terminal show them. */
public record SectionTrace(
        int channel,
        long seq,
        String status,
        boolean apparent,
        float reachM,
        List<SectionLayer> layers,
        @Nullable SectionLayer target) {
    /** A layer; a value that is unknown is null. */
    public record SectionLayer(
            float topM,
            @Nullable Float eps,
            @Nullable Float low,
            @Nullable Float high,
            boolean metal) {}

    public static SectionTrace of(ReceivedMessage.EstimateMessage estimate) {
        return of(new EstimateColumn(estimate));
    }

    static SectionTrace of(EstimateColumn column) {
        return new SectionTrace(
                column.channel,
                column.seq,
                column.status,
                column.apparent,
                column.reachM,
                column.layers(),
                column.target());
    }
}
