package epsr.deploy.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ThreadPriorityTest {
    /** The nineteenth field of the thread's status, counted past its name. */
    private static int niceness() throws IOException {
        String status = Files.readString(Path.of("/proc/thread-self/stat"));
        return Integer.parseInt(status.substring(status.lastIndexOf(')') + 2).split(" ", -1)[16]);
    }

    @Test
    void onlyTheNamedThreadIsLowered() throws Exception {
        int before = niceness();
        FutureTask<Integer> lowered = new FutureTask<>(() -> {
            ThreadPriority.lower(List.of("to-be-low"));
            return niceness();
        });

        new Thread(lowered, "to-be-lowered").start();

        assertThat(lowered.get(30, TimeUnit.SECONDS)).isGreaterThanOrEqualTo(10);
        assertThat(niceness()).isEqualTo(before);
    }
}
