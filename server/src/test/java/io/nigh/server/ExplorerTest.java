package io.nigh.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.nigh.Nigh;
import io.nigh.metric.Field;
import io.nigh.metric.Metrics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;

class ExplorerTest {
    private static final String WORDS = ".hit .text";
    private static final String KEYS = ".hit .about > :first-child dd";

    private static Browser browser;
    private Served<?> served;

    @BeforeEach
    void startBrowserOnce() {
        if (browser == null) {
            browser = new Browser();
        }
    }

    @AfterEach
    void noScriptFailedAndNothingBreachedThePolicy() {
        if (served != null) {
            served.close();
            assertThat(browser.errors()).isEmpty();
        }
    }

    @AfterAll
    static void quit() {
        if (browser != null) {
            browser.close();
        }
    }

    private void open(Served<?> served, String state) {
        this.served = served;
        browser.driver.get(served.server.address() + "#" + state);
    }

    @Test
    void searchesAsYouTypeFollowsMoreLikeThisAndGoesBack() {
        open(new Served<>(Samples.words("colour", "collar", "dollar", "cool")), "k=2");
        browser.expect("#summary small", "Drawn at random");
        browser.find("[name=q]").sendKeys("color");
        browser.expect(WORDS, "colour", "collar");
        browser.expect(".hit:first-child ins", "u");
        browser.expect("#cost .scan.amount", "4 distances");

        browser.find(".hit:nth-child(2) .like").click();
        browser.expect(WORDS, "collar", "dollar");
        assertThat(browser.valueOf("[name=q]")).isEqualTo("collar");

        browser.driver.navigate().back();
        browser.expect(WORDS, "colour", "collar");
        assertThat(browser.valueOf("[name=q]")).isEqualTo("color");

        browser.find("#more").click();
        browser.expect(WORDS, "colour", "collar", "cool", "dollar");
    }

    @Test
    void backReturnsToTheLastLetterTypedJustBeforeALinkWasFollowed() {
        open(new Served<>(Samples.words("colour", "collar", "dollar", "cool")), "q=dollar&k=1");
        browser.expect(WORDS, "dollar");
        browser.driver.executeScript("""
                const box = document.querySelector("[name=q]");
                for (const text of ["coo", "color"]) {
                  box.value = text;
                  box.dispatchEvent(new Event("input", { bubbles: true }));
                }
                document.querySelector(".hit .like").click();
                """);
        browser.eventually(() -> assertThat(browser.valueOf("[name=q]")).isEqualTo("dollar"));

        browser.driver.navigate().back();
        browser.expect(WORDS, "colour");
    }

    @Test
    void aWeightReordersTheHitsAndTheLinkCanBeShared() {
        open(new Served<>(Samples.towns()), "like=brno&k=2");
        browser.expect(WORDS, "Brno", "Blansko");
        browser.expect(".plot .spot text", "Blansko", "Brno");

        browser.find("[name='w.place']").sendKeys(Keys.HOME);
        browser.expect(WORDS, "Brno", "Bruno");
        browser.driver.navigate().refresh();
        browser.expect(WORDS, "Brno", "Bruno");
        assertThat(browser.valueOf("[name='q.place']")).isEqualTo("49.2, 16.6");

        browser.driver.navigate().back();
        browser.expect(WORDS, "Brno", "Blansko");
    }

    @Test
    void theRadiusAndTheFilterNarrowTheHitsAndSayWhenNothingIsLeft() {
        open(new Served<>(Samples.words("cat", "cart", "horse")), "q=cut");
        browser.expect(WORDS, "cat", "cart", "horse");
        browser.eventually(() -> assertThat(browser.texts("#histogram .bar")).isNotEmpty());
        browser.find("#radius-slider").sendKeys(Keys.HOME);
        browser.expect("#empty", "Nothing is this near. Try a wider radius.");
        browser.find("#radius-slider").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
        browser.expect(WORDS, "cat", "cart");

        browser.find("#where").sendKeys("length >");
        browser.eventually(() ->
                assertThat(browser.texts("#problem")).singleElement().asString().startsWith("where: "));
        browser.find("#where").sendKeys(" 3");
        browser.expect(WORDS, "cart");
        browser.expect("#problem");

        served.server.close();
        browser.find("[name=q]").sendKeys("e");
        browser.expect("#problem", "The server does not answer. Is it still running?");
    }

    @Test
    void underDotTheRadiusReachesBelowZero() {
        Nigh<float[]> database = Nigh.inMemory(Metrics.dot());
        database.write(tx -> List.of(-3, 0, 1, 2, 4).forEach(x -> tx.put("x" + x, new float[] {x, 0})));
        open(new Served<>(database), "like=x2&radius=-3");
        browser.expect(KEYS, "x4", "x2");
        browser.eventually(() -> assertThat(browser.texts("#histogram .bar")).hasSizeGreaterThan(3));
        browser.find("#radius-slider").sendKeys(Keys.HOME);
        browser.expect(KEYS, "x4");
        assertThat(browser.valueOf("#radius")).isEqualTo("-8");
    }

    @Test
    void columnsFitTheirTextEmptyAttributesAreHiddenAndTheQuerysRowIsMarked() {
        List<String> names = List.of("name", "zip", "sex", "floor", "phone");
        Nigh<Map<String, Object>> database = Nigh.inMemory(Metrics.record(names.stream()
                .map(name -> new Field(name, Metrics.parse(name.equals("phone") ? "exact(missing=1)" : "levenshtein")))
                .toList()));
        String name = "Wolfeschlegelsteinhausenberger";
        database.write(tx -> {
            tx.put("a", Map.of("name", name, "zip", "1", "sex", "f", "floor", "2", "phone", "5"), Map.of("note", " "));
            tx.put("b", Map.of("name", "Wolf", "zip", "1", "sex", "f", "floor", "2"), Map.of("note", "moved"));
        });
        open(new Served<>(database), "like=b");
        browser.expect(".hit.own .text, .hit.own .missing", "Wolf", "1", "f", "2", "missing");
        browser.expect(".like", "The query", "More like this");
        browser.expect(".about dt", "key", "note", "key");

        Rectangle shortName = browser.find(".hit:first-child .text").getRect();
        Rectangle longName = browser.find(".hit:last-child .text").getRect();
        assertThat(longName.height).as("it stands on one line").isEqualTo(shortName.height);
        Rectangle zip = browser.find(".hit:first-child .field[title=zip]").getRect();
        assertThat(browser.find(".hit:last-child .field[title=zip]").getRect().x)
                .isEqualTo(zip.x);
        assertThat(zip.width).isLessThan(longName.width / 4);
    }

    @Test
    void theHistogramCanShowHowNearEachObjectsNeighbourIs() {
        open(new Served<>(Samples.words("cat", "cut", "horse", "elephant")), "q=cat&radius=1");
        browser.expect("#radius-note", "About 17% of all pairs are this near.");
        browser.find("[name=bars][value=nearest]").click();
        browser.expect("#radius-note", "About 50% of all objects have a neighbour this near.");
        browser.driver.navigate().refresh();
        browser.expect("#radius-note", "About 50% of all objects have a neighbour this near.");
    }

    @Test
    void theKeyboardAloneIsEnough() {
        open(new Served<>(Samples.words("colour", "collar", "dollar")), "");
        browser.expect("#summary small", "Drawn at random");
        press("color");
        browser.expect(WORDS, "colour", "collar", "dollar");
        press(Keys.ARROW_DOWN);
        press(Keys.ARROW_DOWN);
        press(Keys.ENTER);
        browser.expect(WORDS, "collar", "dollar", "colour");
        press("/");
        press(Keys.END + "s");
        browser.expect(".hit:first-child .distance", "1");
        press(Keys.ESCAPE);
        press("r");
        browser.expect(".hit:first-child .distance", "0");
    }

    private static void press(CharSequence keys) {
        browser.driver.switchTo().activeElement().sendKeys(keys);
    }

    @Test
    void markupInTheDataShowsAsText() {
        String markup = "<img src=x onerror=\"document.title='run'\"><b>&amp;#/+";
        Nigh<String> database = Nigh.inMemory(Metrics.levenshtein());
        database.write(tx -> tx.put(markup, markup, Map.of(markup, markup, "id", Long.MAX_VALUE)));
        open(new Served<>(database, Served.OPTIONS.withName(markup)), "q=img");
        browser.expect(WORDS, markup);
        browser.expect("#name", markup);
        assertThat(browser.texts(".about dd")).containsExactlyInAnyOrder(markup, markup, "9223372036854775807");
        assertThat(browser.texts(".about dt")).contains(markup);

        browser.find(".like").click();
        browser.expect(".distance", "0");
        assertThat(browser.texts("#summary").getFirst()).contains(markup);
        assertThat(browser.texts("main img, b")).isEmpty();
    }

    @Test
    void everySortOfFieldIsDrawnAndCanBeTypedBack() {
        Nigh<Map<String, Object>> database = Nigh.inMemory(Metrics.record(
                new Field("image", Metrics.l2()),
                new Field("profile", Metrics.l1()),
                new Field("hash", Metrics.hamming()),
                new Field("tags", Metrics.jaccard()),
                new Field("size", Metrics.number())));
        database.write(tx -> List.of(0, 1)
                .forEach(n -> tx.add(
                        Map.of(
                                "image", new float[] {0, 1, 2, 3, 4, 5, 6, 7, n},
                                "profile", new float[] {0.1f, -2, n},
                                "hash", new byte[] {7, n.byteValue()},
                                "tags", Set.of("two words", "tag" + n),
                                "size", 1.0 + n),
                        Map.of())));
        open(new Served<>(database), "like=0");
        browser.expect(KEYS, "0", "1");
        browser.expect(".hit:last-child .field-distance", "1", "1", "1", "0.667", "1");
        browser.expect(".tokens ins", "tag1");
        assertThat(browser.texts(".hit canvas.image[width='3'], .hit canvas.profile, .hit canvas.bits"))
                .hasSize(6);

        browser.find("[name='q.size']").sendKeys("0");
        browser.expect(".hit .distance", "9", "11.67");
        browser.find("[name='q.profile']").sendKeys(", 4");
        browser.expect("#problem", "profile: expected 3 numbers, found 4");
    }

    @Test
    void asksForTheTokenAndSaysWhenTheDatabaseIsEmpty() {
        String token = "a-token-for-this-test";
        open(new Served<>(Samples.words(), Served.OPTIONS.withToken(token)), "");
        browser.expect("#sign-in-note", "It is kept in this tab only.");
        press("guess" + Keys.ENTER);
        browser.expect("#sign-in-note", "That token is not the right one.");
        press(token + Keys.ENTER);
        browser.expect("#summary", "Nothing here yet");
    }
}
