package dev.pawl.testing;

import static dev.pawl.testing.Waiting.await;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import org.jsoup.Connection;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.FormElement;

/** An operator at the console, who follows its links and sends its forms over HTTP. */
public final class ConsoleVisit {
    private final Connection session = Jsoup.newSession().ignoreHttpErrors(true).header("Accept", "text/html");
    private final URI base;
    private Document page;

    public ConsoleVisit(URI base) {
        this.base = base;
    }

    public ConsoleVisit open(String path) throws IOException {
        page = session.newRequest(base.resolve(path).toString()).get();
        return this;
    }

    /** Follows the link with this text, or fills in the form of such a button and sends it. */
    public ConsoleVisit press(String label, Map<String, String> fields) throws IOException {
        Element control = page.select("main a, button").stream()
                .filter(each -> each.text().equals(label))
                .findFirst()
                .orElseThrow(() -> new AssertionError("There is no " + label + " in: " + text()));
        if (control.nameIs("a")) {
            return open(control.absUrl("href"));
        }
        FormElement form = (FormElement) control.closest("form");
        fields.forEach((name, value) -> form.expectFirst("[name=" + name + "]").val(value));
        page = form.submit().execute().parse();
        return this;
    }

    public ConsoleVisit press(String label) throws IOException {
        return press(label, Map.of());
    }

    public String text() {
        return page.body().text();
    }

    /** Reloads the page until it has some words. */
    public ConsoleVisit awaitText(String words) {
        await(
                words,
                () -> text().contains(words) || open(page.location()).text().contains(words));
        return this;
    }
}
