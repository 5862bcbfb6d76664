package io.nigh.linkage;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.testing.SharedData;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;
import org.openqa.selenium.remote.service.DriverCommandExecutor;

/** The report, as headless Chromium shows it. */
class ReportTest {
    private static final String MARKUP =
            "<img src=x onerror=alert(1)></td></table><script>document.title='x'</script>&amp;";

    @Test
    void itShowsTheScoresAndMarksTheDifferencesAndMarkupStaysText(@TempDir Path folder) throws IOException {
        Table table = Table.of(
                List.of("id", "<b>name</b>", "note"),
                List.of(
                        List.of("<i>1", "Quillfeather Stationery", MARKUP),
                        List.of("2", "Oxbow Tailors", "none yet"),
                        List.of("3", "Quillfeather Stationary", MARKUP)));
        Path page = folder.resolve("report.html");
        try (Writer out = Files.newBufferedWriter(page)) {
            Linkage.AUTOMATIC.key("id").dedupe(table).writeReport("</title><u>firms", out);
        }
        RemoteWebDriver browser = browser();
        try {
            browser.get(page.toUri().toString());
            assertThat(browser.getTitle()).isEqualTo("</title><u>firms");
            assertThat(browser.findElements(By.cssSelector("img, script, b, i, u, link, [src], [href]")))
                    .isEmpty();
            assertThat(texts(browser, "h2"))
                    .containsExactly("Scores", "Largest groups", "Most doubtful matches", "Nearest misses");
            assertThat(texts(browser, "th")).contains("<b>name</b>");
            assertThat(texts(browser, "td")).startsWith("<i>1", "Quillfeather Stationery", MARKUP, "3");
            assertThat(texts(browser, "mark")).containsExactly("e", "a", "e", "a");
            assertThat(texts(browser, "svg text")).contains("threshold 0.5");
            assertThat(browser.findElement(By.cssSelector("rect.above"))
                            .getRect()
                            .getX())
                    .isGreaterThan(browser.findElement(By.cssSelector(".threshold"))
                            .getRect()
                            .getX());
        } finally {
            browser.quit();
        }
    }

    private static List<String> texts(RemoteWebDriver browser, String selector) {
        return browser.findElements(By.cssSelector(selector)).stream()
                .map(WebElement::getText)
                .toList();
    }

    private static RemoteWebDriver browser() {
        Optional<File> chromium = onPath("chromium");
        Optional<File> driver = onPath("chromedriver");
        SharedData.require(
                chromium.isPresent() && driver.isPresent(),
                "the report's test needs chromium and chromedriver on the PATH");
        ChromeOptions options = new ChromeOptions()
                .setBinary(chromium.orElseThrow())
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--no-proxy-server",
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // As root it does not start otherwise.
        }
        ChromeDriverService service = new ChromeDriverService.Builder()
                .usingDriverExecutable(driver.orElseThrow())
                .build();
        return new RemoteWebDriver(new DriverCommandExecutor(service), options);
    }

    private static Optional<File> onPath(String program) {
        return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst();
    }
}
