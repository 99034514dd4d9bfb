package dev.pawl.console;

import static dev.pawl.testing.Waiting.await;

import dev.pawl.testing.Programs;
import java.io.File;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Chromium, with JavaScript off. */
abstract class BrowserTestBase extends ConsoleTestBase {
    /** On links, buttons and boxes to tick. */
    static int clicks;

    static ChromeDriver browser;

    @BeforeEach
    void openBrowser() {
        clicks = 0;
        if (browser == null) {
            ChromeOptions options = new ChromeOptions()
                    .setBinary(Programs.find("chromium", "Debian's chromium"))
                    .addArguments(
                            "--headless", "--disable-background-networking", "--disable-dev-shm-usage", "--lang=en-US")
                    .setExperimentalOption("prefs", Map.of("profile.managed_default_content_settings.javascript", 2));
            if (System.getProperty("user.name").equals("root")) {
                options.addArguments("--no-sandbox");
            }
            browser = new ChromeDriver(
                    new ChromeDriverService.Builder()
                            .usingDriverExecutable(new File(Programs.find("chromedriver", "Debian's chromium-driver")))
                            .build(),
                    options);
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.quit();
            browser = null;
        }
    }

    void open(String page) {
        browser.get(console.uri() + page);
    }

    /** Does something that leads to another page, and waits for that. */
    static void leave(Runnable action) {
        WebElement before = browser.findElement(By.tagName("main"));
        action.run();
        await(
                "the next page",
                () -> browser.findElements(By.tagName("main")).stream().anyMatch(now -> !now.equals(before)));
    }

    static void press(String label) {
        clicks++;
        leave(() -> browser.findElement(
                        By.xpath("//main//*[self::a or self::button][normalize-space()='" + label + "']"))
                .click());
    }

    static void type(String field, String text) {
        browser.findElement(By.name(field)).clear();
        browser.findElement(By.name(field)).sendKeys(text);
    }

    static String text(String selector) {
        return browser.findElement(By.cssSelector(selector)).getText();
    }

    /** Reloads the page until it has some words. */
    static void awaitText(String words) {
        await(words, () -> {
            boolean isThere = text("main").contains(words);
            if (!isThere) {
                browser.navigate().refresh();
            }
            return isThere;
        });
    }

    static void click(String selector) {
        clicks++;
        browser.findElement(By.cssSelector(selector)).click();
    }

    static String valueOf(String field) {
        return browser.findElement(By.name(field)).getDomProperty("value");
    }
}
