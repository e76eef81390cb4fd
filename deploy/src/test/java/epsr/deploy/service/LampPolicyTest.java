package epsr.deploy.service;

import static org.assertj.core.api.Assertions.assertThat;

import epsr.device.Lamps;
import epsr.inversion.Estimate;
import epsr.inversion.Method;
import epsr.inversion.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LampPolicyTest {
    private static final long S = 1_000_000_000;

    private boolean healthLit;
    private boolean contactLit;
    private boolean buzzing;
    private final LampPolicy policy = new LampPolicy(
            new Lamps() {
                @Override
                public void health(boolean lit) {
                    healthLit = lit;
                }

                @Override
                public void contact(boolean lit) {
                    contactLit = lit;
                }

                @Override
                public void buzzer(boolean on) {
                    buzzing = on;
                }

                @Override
                public void close() {}
            },
            0);

    private static Estimate ended(Status status) {
        return Estimate.unexamined(status, Method.CONTRACTION, 0);
    }

    @Test
    void aHaltKeepsTheLampLitAndASilentChannelPutsItOut() {
        policy.record(ended(Status.CONVERGED), S);
        assertThat(healthyAt(S)).isTrue();
        policy.show(true, true, 60 * S);
        assertThat(healthLit).isTrue();
        policy.show(false, true, 61 * S);
        assertThat(healthLit).isFalse();
    }

    private boolean healthyAt(long nowNs) {
        policy.show(true, false, nowNs);
        return healthLit;
    }

    @Test
    void healthNeedsARadarAndAFreshAnswer() {
        assertThat(healthyAt(0)).isFalse();
        policy.record(ended(Status.CONVERGED), S);
        assertThat(healthyAt(S)).isTrue();
        policy.show(false, false, S);
        assertThat(healthLit).isFalse();
        policy.record(ended(Status.POOR_FIT), 5 * S);
        assertThat(healthyAt(5 * S)).isTrue();
        assertThat(healthyAt(6 * S)).isFalse();
    }

    @ParameterizedTest
    @EnumSource(names = {"SKIPPED", "DEADLINE", "NO_SIGNAL", "SATURATED", "INVALID"})
    void oneTraceOfUnexaminedGroundPutsItOutLongEnoughToSee(Status status) {
        policy.record(ended(status), S);
        policy.record(ended(Status.CONVERGED), S + 1);
        assertThat(healthyAt(2 * S)).isFalse();
        assertThat(healthyAt(3 * S)).isTrue();
    }

    @Test
    void anAlertLightsItsLampAndSoundsTheBuzzerForTwoSeconds() {
        policy.show(true, false, 0);
        assertThat(contactLit || buzzing).isFalse();
        policy.object(S);
        policy.show(true, false, 2 * S);
        assertThat(contactLit).isTrue();
        assertThat(buzzing).isTrue();
        policy.show(true, false, 3 * S);
        assertThat(contactLit || buzzing).isFalse();
    }
}
