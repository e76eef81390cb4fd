package epsr.inversion.imaging;

import epsr.inversion.imaging.PermittivityImage.Inclusion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One answer to what is in the region: a contrast in each cell, or a few uniform bodies. */
sealed interface ImageCandidate {
    /** The picture that is reported. */
    ContrastMap picture(CellGrid display);

    /** The connected bodies in it. */
    List<Inclusion> inclusions(CellGrid display);

    private static Inclusion inclusion(ImageRegion box, double contrast) {
        List<Integer> axes = IntStream.range(0, box.dimensions()).boxed().toList();
        return new Inclusion(
                axes.stream().map(box::centreM).toList(),
                axes.stream().map(box::sizeM).toList(),
                1 + contrast);
    }

    /** A contrast in each cell. An inclusion's permittivity is its peak. */
    record CellImage(ContrastMap map) implements ImageCandidate {
        /** An inclusion is what stands above this share of the greatest contrast. */
        private static final double LEVEL = 0.3;

        @Override
        public ContrastMap picture(CellGrid display) {
            return map.on(display);
        }

        @Override
        public List<Inclusion> inclusions(CellGrid display) {
            return map.patches(LEVEL).stream()
                    .map(patch -> inclusion(
                            map.grid.bounds(patch),
                            patch.stream()
                                    .mapToDouble(cell -> map.values[cell])
                                    .max()
                                    .orElseThrow()))
                    .toList();
        }
    }

    /** Uniform bodies. Those that touch and have much the same permittivity are one inclusion, and a hole is none. */
    record BodyImage(List<UniformBody> bodies) implements ImageCandidate {
        /** Touching bodies are one if their contrasts are within this factor. */
        private static final double ALIKE = 1.3;

        /** A body is a hole if it has less than this share of the contrast that it replaces. */
        private static final double HOLE = 0.2;

        @Override
        public ContrastMap picture(CellGrid display) {
            ContrastMap map = ContrastMap.empty(display);
            int[] owners = owners(display);
            for (int cell = 0; cell < owners.length; cell++) {
                map.values[cell] =
                        owners[cell] < 0 ? 0 : (float) bodies.get(owners[cell]).contrast();
            }
            return map;
        }

        @Override
        public List<Inclusion> inclusions(CellGrid display) {
            int[] owners = owners(display);
            float[] contrast = picture(display).values;
            boolean[] seen = new boolean[owners.length];
            boolean[] listed = new boolean[bodies.size()];
            List<Inclusion> inclusions = new ArrayList<>();
            for (int cell = 0; cell < owners.length; cell++) {
                float own = contrast[cell];
                if (own > 0 && !listed[owners[cell]] && !isHole(owners[cell])) {
                    List<Integer> cells = display.flood(
                            cell, other -> contrast[other] * ALIKE > own && contrast[other] < own * ALIKE, seen);
                    int[] parts = cells.stream()
                            .mapToInt(other -> owners[other])
                            .distinct()
                            .toArray();
                    Arrays.stream(parts).forEach(part -> listed[part] = true);
                    ImageRegion box = UniformBody.bounds(
                            Arrays.stream(parts).mapToObj(bodies::get).toList());
                    inclusions.add(inclusion(
                            box,
                            cells.stream()
                                    .mapToDouble(other -> contrast[other])
                                    .average()
                                    .orElseThrow()));
                }
            }
            return inclusions;
        }

        private boolean isHole(int body) {
            CellGrid centre = new CellGrid(
                    bodies.get(body).dimensions,
                    Double.MIN_NORMAL,
                    bodies.get(body).centreM(),
                    new int[] {1, 1, 1});
            return bodies.get(body).contrast()
                    < HOLE * new BodyImage(bodies.subList(0, body)).picture(centre).values[0];
        }

        /** The body that shows in each cell, or -1. */
        private int[] owners(CellGrid display) {
            int[] owners = new int[display.size()];
            Arrays.fill(owners, -1);
            for (int b = 0; b < bodies.size(); b++) {
                boolean[] covered = bodies.get(b).covers(display);
                for (int cell = 0; cell < owners.length; cell++) {
                    owners[cell] = covered[cell] ? b : owners[cell];
                }
            }
            return owners;
        }
    }
}
