package epsr.transport.monitor.page;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, found on the PATH. */
final class Browser implements AutoCloseable {
    final ChromeDriver driver;

    Browser() {
        var options = new ChromeOptions()
                .setBinary(find("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (new UnixSystem().getUid() == 0) {
            // Chromium will not start as root with its sandbox.
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(find("chromedriver"))
                        .build(),
                options);
    }

    private static File find(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(
                        program + " is not on the PATH; install the packages chromium and chromium-driver"));
    }

    void resize(int width, int height, boolean tablet) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", tablet ? 2 : 1, "mobile", tablet));
    }

    String text(String id) {
        return (String) driver.executeScript("return document.getElementById(arguments[0]).innerText", id);
    }

    void click(String selector) {
        driver.findElement(By.cssSelector(selector)).click();
    }

    Object script(String text, Object... arguments) {
        return driver.executeScript(text, arguments);
    }

    /** A tap as a finger gives it, at the middle of an element: whatever lies on top there gets it. */
    void tap(String selector) {
        List<?> at = (List<?>) script("""
                const node = document.querySelector(arguments[0]);
                node.scrollIntoView({ block: "center" });
                const box = node.getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2];
                """, selector);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            driver.executeCdpCommand(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", at.get(0), "y", at.get(1), "button", "left", "clickCount", 1));
        }
    }

    long count(String selector) {
        return (Long) script("return document.querySelectorAll(arguments[0]).length", selector);
    }

    /** How many objects a layer's pins stand for, or -1 if any pin covers a part of another. */
    long pinnedObjects(String layer) {
        return (Long) script("""
                const pins = [...document.getElementById(arguments[0]).children];
                const boxes = pins.map((pin) => pin.getBoundingClientRect());
                const hidden = boxes.some((a, i) => boxes.some((b, k) =>
                  i < k && a.left < b.right - 0.1 && b.left < a.right - 0.1 && a.top < b.bottom - 0.1 && b.top < a.bottom - 0.1));
                return hidden ? -1 : pins.reduce((sum, { innerText: text }) => sum + (/^\\d/.test(text) ? 1 : Number(text.slice(1))), 0);
                """, layer);
    }

    /** The colours in a small patch of the radargram, given as shares of the picture inside its axes. */
    List<String> colours(double across, double down) {
        return ((List<?>) driver.executeScript("""
                        const canvas = document.getElementById("section");
                        const x = (52 + arguments[0] * (canvas.clientWidth - 62)) * devicePixelRatio;
                        const y = (42 + arguments[1] * (canvas.clientHeight - 76)) * devicePixelRatio;
                        const { data } = canvas.getContext("2d").getImageData(x, y, 4, 12 * devicePixelRatio);
                        const hex = (k) => (0x1000000 + (data[k] << 16) + (data[k + 1] << 8) + data[k + 2]).toString(16);
                        return [...new Set(Array.from({ length: data.length / 4 }, (_, k) => hex(4 * k).slice(1)))];
                        """, across, down))
                .stream().map(String::valueOf).toList();
    }

    /** Script errors, failed loads and breaches of the content policy since the last call. */
    List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .filter(entry -> entry.getLevel().intValue() >= Level.SEVERE.intValue())
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Leaves a picture under target/, for people to look at. */
    void photograph(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
