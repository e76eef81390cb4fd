package epsr.deploy.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class BenchTableTest {
    private final BenchTable table = new BenchTable(
            "chain",
            "The chain",
            List.of(
                    new BenchRow()
                            .ms("mean", 123_456)
                            .measured("traces_per_s", 81_049)
                            .percent("on_time", 2, 3),
                    new BenchRow()
                            .ms("mean", Double.NaN)
                            .measured("traces_per_s", 0)
                            .percent("on_time", 0, 0)));

    @Test
    void textIsAlignedMarkdown() {
        assertThat(table.text()).isEqualTo("""
                The chain (chain)

                | mean ms | traces/s | on time % |
                | ------: | -------: | --------: |
                |   0.123 |    81000 |     66.67 |
                |       - |        0 |         - |

                """);
    }

    @Test
    void jsonHasOneObjectForEachRow() {
        assertThat(table.json()).isEqualTo("""
                {"part":"chain","mean_ms":0.123,"traces_per_s":81000,"on_time_percent":66.67}
                {"part":"chain","mean_ms":null,"traces_per_s":0,"on_time_percent":null}
                """);
    }
}
