package epsr.simulator.scene;

/**
 * What only the 3D solver needs to know of a scene.
 *
 * @param groundSeed fixes the ground, the random objects and the bounce, and so all that is costly to compute
 * @param apertureM the side of a square antenna; 0 for a short dipole
 * @param dipoleAlongTrack whether the antenna's current flows along the track, or else across it
 * @param alongReachM how far ahead of and behind the antenna the ground is modelled
 * @param acrossReachM the same to each side
 * @param roughnessLengthM the correlation length of the surface
 * @param patchiness the root mean square of the soil's relative change from place to place
 */
public record FdtdSettings(
        int groundSeed,
        double cellM,
        double apertureM,
        boolean dipoleAlongTrack,
        double alongReachM,
        double acrossReachM,
        double roughnessLengthM,
        double patchiness) {}
