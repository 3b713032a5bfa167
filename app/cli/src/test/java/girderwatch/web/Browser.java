package girderwatch.web;

import static org.junit.jupiter.api.Assertions.fail;

import girderwatch.common.ScratchFolder;
import girderwatch.testing.Await;
import girderwatch.testing.Chromium;
import girderwatch.testing.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The installed Chromium, headless. Elements are named by CSS selectors, and each step waits until it can be done. */
public final class Browser implements AutoCloseable {
    /** It warns that it has no DevTools classes for this version, which nothing here needs. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    public Browser() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options =
                new ChromeOptions().setBinary(Needs.program("chromium")).addArguments(Chromium.flags());
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "SEVERE"));
        File chromedriver = new File(Needs.program("chromedriver"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver)
                        .build(),
                options);
    }

    /** Loads the page afresh, in a window so wide. */
    public void open(String url, int width) {
        driver.get("about:blank");
        resize(width);
        driver.get(url);
    }

    public void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Delays every request, as a link that has silently died does. */
    void delay(int millis) {
        driver.executeCdpCommand("Network.enable", Map.of());
        driver.executeCdpCommand(
                "Network.emulateNetworkConditions",
                Map.of("offline", false, "latency", millis, "downloadThroughput", -1, "uploadThroughput", -1));
    }

    public Object script(String script, Object... args) {
        return driver.executeScript(script, args);
    }

    /** The text of each visible match, with all white space as single spaces. */
    public List<String> texts(String selector) {
        List<?> texts = (List<?>) script(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
                        + ".map(e => (e.innerText ?? e.textContent).replace(/\\s+/g, ' ').trim())",
                selector);
        return texts.stream().map(String::valueOf).toList();
    }

    public String text(String selector) {
        return String.join(" ", texts(selector));
    }

    public String await(String selector, String part) throws Exception {
        return await(selector, text -> text.contains(part));
    }

    String await(String selector, Predicate<String> wanted) throws Exception {
        String[] seen = {""};
        try {
            Await.until(selector, () -> {
                Thread.sleep(80);
                seen[0] = text(selector);
                return wanted.test(seen[0]);
            });
        } catch (AssertionError e) {
            fail(selector + " stayed at '" + seen[0] + "'; the console has " + errors(), e);
        }
        return seen[0];
    }

    public void click(String selector) throws Exception {
        Await.until(selector + " can be clicked", () -> {
            try {
                driver.findElement(By.cssSelector(selector)).click();
                return true;
            } catch (WebDriverException e) {
                // It may lie under the tabs, which stay at the top of a phone's screen.
                script("document.querySelector(arguments[0])?.scrollIntoView({block: 'center'})", selector);
                return false;
            }
        });
    }

    /** Saves what the page shows, if {@code GIRDERWATCH_SCREENSHOTS} names a folder for it. */
    public void screenshot(String name) throws IOException {
        String folder = System.getenv("GIRDERWATCH_SCREENSHOTS");
        if (folder != null) {
            Files.write(Path.of(folder, name + ".png"), driver.getScreenshotAs(org.openqa.selenium.OutputType.BYTES));
        }
    }

    /** Types wherever the focus is. */
    public void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** What has gone wrong since the last call, other than requests that failed: exceptions and breaches of the policy. */
    public List<String> errors() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .filter(message -> !(message.contains("/api/") && message.contains("Failed to load resource")))
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }

    /** Puts the browser in a time zone. */
    void moveTo(String zone) {
        driver.executeCdpCommand("Emulation.setTimezoneOverride", Map.of("timezoneId", zone));
    }

    /** Clicks a button that saves a text file, and gives that file's content. */
    String download(String button) throws Exception {
        try (ScratchFolder saved = ScratchFolder.create("download")) {
            driver.executeCdpCommand(
                    "Browser.setDownloadBehavior",
                    Map.of("behavior", "allow", "downloadPath", saved.path().toString()));
            click(button);
            File folder = saved.path().toFile();
            Await.until("the file is saved", () -> folder.list((in, name) -> name.endsWith(".csv")).length == 1);
            return Files.readString(folder.listFiles((in, name) -> name.endsWith(".csv"))[0].toPath());
        }
    }
}
