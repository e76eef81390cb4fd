package epsr.inversion.model.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import epsr.inversion.Signal;
import epsr.inversion.model.body.AxialFdtd.FieldComponent;
import epsr.inversion.model.body.RoundBody.BodyOutline;
import epsr.inversion.sensor.ComplexSpectrum;
import org.junit.jupiter.api.Test;

class BodyScatteringTest {
    private static final EchoBand BAND =
            new EchoBand(gHz -> Math.pow(gHz, 3) * Math.exp(-gHz * gHz / 1.21), 0.3, 1.4, 2.7);

    /**
     * A small sphere in air is a dipole of polarisability 4 pi a^3 (eps - 1) / (eps + 2). At a range L its echo, over that
     * of a plate there, is 2 k^2 a^3 (eps - 1) / (eps + 2) / L.
     */
    @Test
    void aSmallSphereEchoesAsRayleighSays() {
        assertRayleigh(0.5);
        assertRayleigh(1.8);
    }

    private static void assertRayleigh(double heightM) {
        double radiusM = 0.015;
        DipoleIllumination light = new DipoleIllumination(BAND, 0.005, heightM, 1, -0.05, 0);
        ComplexSpectrum echo =
                BodyScattering.echo(light, new RoundBody(BodyOutline.SPHEROID, radiusM, 2 * radiusM, -2 * radiusM, 3));
        for (int k = 3; k < 6; k++) {
            double wavenumber = BAND.omega(k) / Signal.LIGHT_M_PER_NS;
            double rangeM = heightM - radiusM;
            double rayleigh = 2 * wavenumber * wavenumber * Math.pow(radiusM, 3) * 0.4 * heightM / (rangeM * rangeM);
            assertThat(Math.hypot(echo.re[k], echo.im[k])).isCloseTo(rayleigh, withinPercentage(10));
        }
    }

    @Test
    void roomThatAnotherFieldHasUsedGivesTheSameEcho() {
        RoundBody body = new RoundBody(BodyOutline.DISC, 0.05, 0.04, 0.05, 3);
        FieldFrames room = new FieldFrames();
        BodyScattering.echo(new DipoleIllumination(BAND, 0.008, 0.2, 9, 0, 0.14, room), body);

        ComplexSpectrum reused = BodyScattering.echo(new DipoleIllumination(BAND, 0.008, 0.25, 5, 0, 0.11, room), body);

        assertThat(reused.re)
                .isEqualTo(BodyScattering.echo(new DipoleIllumination(BAND, 0.008, 0.25, 5, 0, 0.11), body).re);
    }

    @Test
    void theEchoIsSmoothInTheBodysSize() {
        DipoleIllumination light = new DipoleIllumination(BAND, 0.006, 0.3, 6, 0, 0.15);
        double[] peaks = new double[3];
        for (int n = 0; n < peaks.length; n++) {
            RoundBody body = new RoundBody(BodyOutline.DISC, 0.056 + 0.001 * n, 0.05, 0.06, 3);
            ComplexSpectrum echo = BodyScattering.echo(light, body);
            peaks[n] = Math.hypot(echo.re[5], echo.im[5]);
        }
        assertThat(peaks[1]).isNotEqualTo(peaks[0]);
        assertThat(peaks[2] - peaks[1]).isCloseTo(peaks[1] - peaks[0], withinPercentage(60));
    }

    /** The rim focuses whatever it reflects back on the axis, so it must absorb far better than a flat wall. */
    @Test
    void theRimReflectsLessThanAFifthOfWhatOneThatIgnoredItsCurvatureWould() {
        double[] near = dipole(40);
        double[] far = dipole(110);
        for (int step = 0; step < near.length; step++) {
            // Without the correction it is 7e-5.
            assertThat(Math.abs(near[step] - far[step])).isLessThan(1.4e-5);
        }
    }

    @Test
    void anOffsetDelaysAndWeakensTheEchoAndAWideTopMoreSo() {
        AntennaPlace[] places = {new AntennaPlace(0, 0, 0.3), new AntennaPlace(0.15, 0, 0.3)};
        AntennaPlace centre = new AntennaPlace(0, 0, 0.3);
        ComplexSpectrum[] point = new OffAxisResponse(centre, 0.3, 0.001, 2, 0, 0, 0).at(BAND, places);
        ComplexSpectrum[] wide = new OffAxisResponse(centre, 0.3, 0.08, 2, 0, 0, 0).at(BAND, places);
        double lateNs = 2 * (Math.hypot(0.3, 0.15) - 0.3) / Signal.LIGHT_M_PER_NS;
        assertThat(wide[0].re[8]).isCloseTo(1, withinPercentage(0.1));
        assertThat(BAND.delayed(point[1], -lateNs).re[8]).isCloseTo(0.8, withinPercentage(0.5));
        assertThat(Math.hypot(wide[1].re[8], wide[1].im[8])).isBetween(0.3, 0.7);
    }

    private static double[] dipole(int columns) {
        AxialFdtd grid = new AxialFdtd(columns, 200, 10);
        grid.setGround(1000, 1, 0);
        float[] radial = grid.field(FieldComponent.RADIAL, 0);
        double[] received = new double[260];
        for (int step = 0; step < received.length; step++) {
            grid.step();
            double phase = 0.055 * (step - 63);
            radial[100] -= (float) ((1 - 2 * phase * phase) * Math.exp(-phase * phase));
            received[step] = radial[100];
        }
        return received;
    }
}
