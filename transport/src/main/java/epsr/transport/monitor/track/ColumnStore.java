package epsr.transport.monitor.track;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The radargram of a whole run in bounded memory. The track is cut into blocks. When room is needed an old block is
 * thinned to wider cells, each keeping the trace whose target stands out most; traces over a contact are all kept.
 */
final class ColumnStore {
    private static final int CELLS_PER_BLOCK = 1024;

    /** Each thinning makes cells four times as wide, so this one leaves a block one cell. */
    private static final int LAST_LEVEL = 5;

    /** Once blocks that can be thinned no further hold this share, the oldest go, so that the newest stay sharp. */
    private static final double MAX_LAST_LEVEL_SHARE = 0.85;

    private static final class ColumnBlock {
        /** By finest cell, then channel. */
        ArrayList<EstimateColumn> columns = new ArrayList<>();

        int level;
    }

    private record ChannelCell(int channel, long cell) {}

    private final double finestCell;
    private final Comparator<EstimateColumn> order;

    /** By number, the one written to longest ago first. */
    private final Map<Long, ColumnBlock> blocks = new LinkedHashMap<>();

    private final int[] columnsAtLevel = new int[LAST_LEVEL + 1];

    ColumnStore(double finestCell) {
        this.finestCell = finestCell;
        order = Comparator.<EstimateColumn>comparingLong(column -> cell(column.place, finestCell))
                .thenComparingInt(column -> column.channel);
    }

    private static long cell(double place, double width) {
        return (long) Math.floor(place / width);
    }

    private long blockAt(double place) {
        return cell(place, finestCell * CELLS_PER_BLOCK);
    }

    void add(EstimateColumn column) {
        long number = blockAt(column.place);
        ColumnBlock block = Objects.requireNonNullElseGet(blocks.remove(number), ColumnBlock::new);
        blocks.put(number, block);
        columnsAtLevel[block.level] -= block.columns.size();
        int at = Collections.binarySearch(block.columns, column, order);
        if (at < 0) {
            block.columns.add(-at - 1, column);
        } else if (replaces(column, block.columns.get(at))) {
            block.columns.set(at, column);
        }
        block.level = 0;
        columnsAtLevel[0] += block.columns.size();
    }

    /** A radar that stands still shows its latest trace. */
    private static boolean replaces(EstimateColumn column, EstimateColumn old) {
        return column.prominence >= old.prominence || (column.place == old.place && column.examined);
    }

    int size() {
        return IntStream.of(columnsAtLevel).sum();
    }

    /** Thins or drops one block. Repeated, this empties the store. */
    void shrink(Predicate<EstimateColumn> overContact) {
        int fullest = IntStream.range(0, LAST_LEVEL)
                .boxed()
                .max(Comparator.comparingInt(level -> columnsAtLevel[level]))
                .orElseThrow();
        int level = columnsAtLevel[LAST_LEVEL] > MAX_LAST_LEVEL_SHARE * size() ? LAST_LEVEL : fullest;
        for (Iterator<ColumnBlock> oldest = blocks.values().iterator(); oldest.hasNext(); ) {
            ColumnBlock block = oldest.next();
            if (block.level == level) {
                columnsAtLevel[level] -= block.columns.size();
                if (level == LAST_LEVEL) {
                    oldest.remove();
                } else {
                    thin(block, overContact);
                    columnsAtLevel[block.level] += block.columns.size();
                }
                return;
            }
        }
    }

    private void thin(ColumnBlock block, Predicate<EstimateColumn> overContact) {
        block.level++;
        double width = finestCell * (1 << (2 * block.level));
        var kept = new ArrayList<EstimateColumn>();
        Map<ChannelCell, EstimateColumn> cells = new HashMap<>();
        for (EstimateColumn column : block.columns) {
            if (block.level > 1 && overContact.test(column)) {
                kept.add(column);
            } else {
                cells.merge(
                        new ChannelCell(column.channel, cell(column.place, width)),
                        column,
                        (a, b) -> b.prominence > a.prominence ? b : a);
            }
        }
        cells.values().forEach(column -> column.cellWidth = (float) width);
        kept.addAll(cells.values());
        kept.sort(order);
        kept.trimToSize();
        block.columns = kept;
    }

    /** Gives every column of the blocks that reach into this length. */
    void forEach(double from, double to, Consumer<EstimateColumn> action) {
        long first = blockAt(from);
        long last = blockAt(to);
        blocks.forEach((number, block) -> {
            if (number >= first && number <= last) {
                block.columns.forEach(action);
            }
        });
    }
}
