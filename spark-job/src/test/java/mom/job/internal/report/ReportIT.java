package mom.job.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mom.encoding.Values;
import mom.evaluation.Scores;
import mom.job.internal.dataset.TimeKind;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.model.Model;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** The page in a real browser. Each test also fails on a console message or a network request. */
class ReportIT {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 360;
  private static final String IDS = ".series tbody .id";
  private static final ModelReport POOL = Samples.pricesModel();

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start() {
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void thePageWasSilentAndOffline() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests())
        .anyMatch(url -> url.endsWith(Report.FILE_NAME))
        .allMatch(url -> url.endsWith(Report.FILE_NAME) || url.startsWith("data:"));
  }

  private static SeriesReport asset(String id, int length, int points) {
    return Samples.decodedPrices(Samples.prices(id, length), (Model) POOL.model(), points);
  }

  /** After 390 steps the simulated prices are volatile (state 1), and after 290 calm. */
  private Path night() throws IOException {
    RunReport run = new RunReport("fit", "1.0.0", Map.of(), true, List.of("GONE"), List.of(), null);
    List<SeriesReport> series =
        List.of(
            asset("ALPHA", 290, 600).withPreviousState(0),
            asset("ZULU", 390, 600).withPreviousState(0),
            Samples.row("MIKE", 1, 7).withFlag(Flag.NEW),
            SeriesReport.failed("OIL", "a price below 0").withFlag(Flag.CARRIED_OVER));
    return Samples.write(folder, run, series, POOL);
  }

  @Test
  void theOverviewShowsTheMarketThenChangesAndFailures() throws IOException {
    browser.open(night(), "", DESKTOP);

    assertThat(browser.text("h1")).isEqualTo("2 of 3 series are volatile");
    assertThat(browser.text(".subtitle")).startsWith("1 of 4 series changed regime, 1 failed");
    assertThat(browser.texts("h2"))
        .containsExactly(
            "Share of series that are volatile",
            "Changed since the previous run",
            "Failed",
            "All series");
    assertThat(browser.text(".changes li")).startsWith("ZULU0Calm, rising→1Volatile");
    assertThat(browser.text(".failures li")).contains("OIL", "a price below 0", "carried over");
    assertThat(browser.texts(".notices li"))
        .containsExactly("New: MIKE", "Ended 7 or more days early: MIKE, ALPHA", "Vanished: GONE");
    assertThat(browser.texts(IDS)).containsExactly("ZULU", "OIL", "MIKE", "ALPHA");
  }

  @Test
  void aNightlyRunsPageAgreesWithItsTables() throws IOException {
    Path input = Prices.write(folder, 790, "a", "b");
    Published before = Mom.write("fit", input, "--to", Prices.day(690));
    Published run = Mom.write("fit", input, "--previous", before.folder());
    browser.open(run.folder().resolve(Report.FILE_NAME), "", DESKTOP);

    assertThat(browser.text("h1")).isEqualTo("2 of 2 series are volatile");
    assertThat(browser.text(".subtitle")).startsWith("2 of 2 series changed regime, none failed");
    assertThat(browser.text(".series tbody .state"))
        .startsWith(run.summary("a").text("state") + "Volatile");
    browser.click(IDS);
    assertThat(browser.text(".when")).isEqualTo(run.summary("a").text("last_time"));
    assertThat(browser.text(".risk")).contains("quantiles are coarse", "--observations volatility");
    // A confirmed warm start is the only start, so there are no restarts to chart.
    assertThat(run.table("restarts")).hasSize(2);
    assertThat(browser.texts(".training figcaption")).containsExactly("Convergence");
    assertThat(Double.parseDouble(browser.text(".training dd").replace(",", "").replace('−', '-')))
        .isCloseTo(run.summary("a").number("log_likelihood"), within(0.005));

    browser.open(before.folder().resolve(Report.FILE_NAME), "", DESKTOP);
    browser.click(IDS);
    assertThat(browser.texts(".training canvas")).hasSize(2);
  }

  private static Published openFit(Path input, Object... options) {
    Published run = Mom.write("fit", input, options);
    browser.open(run.folder().resolve(Report.FILE_NAME), "", DESKTOP);
    return run;
  }

  private static double number(String text) {
    return Double.parseDouble(text.replace('−', '-').replaceAll("[^-0-9.]", ""));
  }

  private Path column(String name, Stream<?> values) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".csv"),
        values.map(String::valueOf).collect(Collectors.joining("\n", name + "\n", "\n")));
  }

  @Test
  void theForecastAgreesWithTheRiskTable() throws IOException {
    Published run = openFit(Prices.write(folder, 790, "a", "b"), "--observations", "volatility");
    var next = run.table("risk").get(0);
    List<String> cells = browser.texts(".series .risk-cell:is(td)");
    assertThat(number(cells.get(0)))
        .isCloseTo(100 * next.number("volatility") * Math.sqrt(365), within(0.051));
    assertThat(number(cells.get(1))).isCloseTo(100 * next.number("quantile_01"), within(0.051));
    browser.click(IDS);
    assertThat(browser.texts(".risk canvas")).hasSize(1);
    assertThat(number(browser.text(".risk tbody tr:last-child td")))
        .isCloseTo(100 * next.number("shortfall_01"), within(0.051));
    assertThat(browser.texts(".legend .state"))
        .containsExactly(
            "0Very calm", "123Calm", "4567Moderate", "8910Volatile", "11Very volatile");
    assertThat(browser.texts(".parameters bdi"))
        .startsWith("scale", "intercept")
        .contains("scale:leverage", "nu");
    assertThat(
            browser.driver.executeScript(
                "return [...document.querySelectorAll('.parameters .scrolling')].some(box => box.scrollWidth > box.clientWidth)"))
        .isEqualTo(false);
    assertThat(browser.texts(".parameters small")).noneMatch(String::isEmpty);
    var rows = run.table("regimes", "a");
    assertThat(browser.texts("h3 bdi")).element(1).isEqualTo("Predicted volatility");
    assertThat(number(browser.texts(".reading").get(1)))
        .isCloseTo(
            100 * rows.get(rows.size() - 1).number("volatility") * Math.sqrt(365), within(0.051));
    assertThat(browser.texts(".symbols")).isEmpty();
  }

  @Test
  void countsHaveNoVolatilityAndTheirCovariateStaysText() throws IOException {
    String name = "<i>z</i><img src=x>";
    openFit(
        Samples.counts(folder, name),
        Mom.words("--time step --value count --observations poisson"),
        "--transition-covariate",
        name);

    assertThat(browser.texts(".switching figcaption")).containsExactly("Against " + name);
    assertThat(browser.texts(".switching canvas")).hasSize(1);
    assertThat(browser.text(".states .note")).contains("“" + name + "” at its training mean of");
    assertThat(browser.text(".risk")).contains("Covariates are taken as unknown");
    assertThat(browser.texts(".parameters bdi"))
        .containsExactly("intercept", "transition:" + name, "transition:" + name);
    assertThat(browser.find("main").getText().toLowerCase(Locale.ROOT))
        .doesNotContain("volatil", "calm", "price", "nan", "undefined");
    assertThat(browser.texts("img, i")).isEmpty();
  }

  @Test
  void noiseIsCalledNoiseAndIsNotShaded() throws IOException {
    Random random = new Random(0);
    openFit(
        column("change", Stream.generate(random::nextGaussian).limit(1000)),
        "--encode",
        "return",
        "--observations",
        "gaussian");
    assertThat(browser.text("h1 + p")).startsWith("No regimes were found");
    assertThat(browser.texts("h3 bdi")).containsExactly("change", "Predicted volatility");
    assertThat(browser.texts(".mark:not(.parameters .mark)")).isEmpty();
    assertThat(ribbon(0.5)).isEqualTo("0,0,0,0");
  }

  @Test
  void aCycleIsDescribedByItsOwnTransitionsAndDrawnWithoutStripes() throws IOException {
    openFit(
        column("note", IntStream.range(0, 2000).mapToObj(step -> "abac".charAt(step % 4))),
        "--states",
        4);
    assertThat(browser.texts(".meanings p"))
        .allMatch(text -> text.matches("After “(a”, “[bc]|[bc]”, “a)” follows.*"));
    assertThat(Stream.of(0.3, 0.301, 0.302, 0.4, 0.5).map(ReportIT::ribbon).distinct()).hasSize(1);
  }

  @Test
  void searchAndSortSurviveAVisitToASeries() throws IOException {
    browser.open(night(), "", DESKTOP);
    browser.click("button[name=id]");
    assertThat(browser.texts(IDS)).containsExactly("ALPHA", "MIKE", "OIL", "ZULU");
    browser.click("button[name=id]");
    browser.find("input[type=search]").sendKeys("volat");
    assertThat(browser.texts(IDS)).containsExactly("ZULU", "MIKE");

    browser.click(IDS);
    assertThat(browser.text("h1 bdi")).isEqualTo("ZULU");
    browser.driver.navigate().back();
    browser.settle();
    assertThat(browser.texts(IDS)).containsExactly("ZULU", "MIKE");
  }

  @Test
  void aSeriesShowsItsRegimesAndItsModel() throws IOException {
    browser.open(night(), "#series=ZULU", DESKTOP);

    assertThat(browser.texts("h3 bdi")).containsExactly("close", "Known at the time", "Hindsight");
    assertThat(browser.text(".meanings li"))
        .contains(
            "per day averages +0.10%",
            "volatility of 0.50% (9.6% a year)", "50% of the data", "lasts 100 days");
    assertThat(browser.texts(".symbols table")).hasSize(2);
    assertThat(browser.texts(".forecast table")).hasSize(2);
    assertThat(browser.texts(".training figcaption")).containsExactly("Convergence");
    // The ribbon is blue in the middle of the first hundred steps, and orange in the second.
    assertThat(ribbon(50 / 390.0)).isEqualTo("0,114,178,255");
    assertThat(ribbon(150 / 390.0)).isEqualTo("230,159,0,255");
  }

  private static Object ribbon(double across) {
    return browser.driver.executeScript(
        """
        const area = document.querySelector(".u-over");
        const x = area.offsetLeft + arguments[0] * area.offsetWidth;
        const pixel = new OffscreenCanvas(1, 1).getContext("2d");
        pixel.drawImage(document.querySelector("canvas"), -Math.round(x), 4 - area.offsetTop);
        return pixel.getImageData(0, 0, 1, 1).data.join();
        """,
        across);
  }

  @Test
  void hoverReadsTheDataAndDraggingZooms() throws IOException {
    browser.open(night(), "#series=ZULU", DESKTOP);
    WebElement area = browser.find(".u-over");
    int width = area.getSize().getWidth();
    new Actions(browser.driver).moveToElement(area).perform();
    int middle = rowUnderCursor();
    assertThat(middle).isCloseTo(195, within(1));
    assertThat(Double.parseDouble(browser.text(".reading b")))
        .isCloseTo(Samples.closes(Samples.prices("ZULU", 390))[middle], within(1e-4));

    new Actions(browser.driver).clickAndHold().moveByOffset(width / 4, 0).release().perform();
    new Actions(browser.driver).moveToElement(area).perform();
    assertThat(rowUnderCursor()).isCloseTo(244, within(2));
    browser.click(".timeline .controls button");
    assertThat(rowUnderCursor()).isEqualTo(389);
    browser.click(".timeline input[type=checkbox]");
    assertThat(browser.texts(".timeline canvas")).hasSize(3);
    browser.click(".back");
    assertThat(browser.texts(IDS)).hasSize(4);
  }

  private static int rowUnderCursor() {
    browser.settle();
    return (int) (LocalDate.parse(browser.text(".when")).toEpochDay() - Samples.START);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "</script><i>x</i>",
        "<img src=x onerror=console.error(1)>",
        "<!--<script>",
        "__proto__",
        "茅台 & 100% #1+2",
        "a\u2028b"
      })
  void usersTextStaysText(String text) throws IOException {
    Model model = Samples.categories(text, List.of(text, "constructor"));
    RunReport run =
        new RunReport("fit", "1", Map.of(text, text), true, List.of(text), List.of(text), null);
    List<SeriesReport> series =
        List.of(
            Samples.simulated(text, model, 50).withMessage(text), SeriesReport.failed("bad", text));
    browser.open(Samples.write(folder, run, series, Samples.described(model)), "", DESKTOP);

    assertThat(browser.texts(IDS)).containsExactly("bad", text);
    assertThat(browser.text(".failures bdi:not(a bdi)")).isEqualTo(text);
    assertThat(browser.texts("img, i")).isEmpty();
    browser.click(".series tr:last-child .id");
    assertThat(browser.text("h1")).isEqualTo(text);
    assertThat(browser.texts(".symbols thead bdi")).startsWith(text, "constructor");
    assertThat(browser.text(".meanings p")).contains("“" + text + "” follows");
    assertThat(browser.texts("img, i")).isEmpty();
  }

  @Test
  void thousandsOfSeriesArePagedAndWhatIsLeftOutIsSaid() throws IOException {
    List<SeriesReport> series = new ArrayList<>(List.of(asset("LONG", 100_000, 600)));
    IntStream.range(0, 5000).forEach(i -> series.add(Samples.row("S" + i, i % 2, 6 + i)));
    Path page = Samples.write(folder, Samples.run("fit", false), series, POOL);
    browser.open(page, "#sort=steps&descending=yes", DESKTOP);

    assertThat(browser.texts(IDS)).hasSize(100).startsWith("S4999", "S4998");
    assertThat(browser.text(".omissions")).contains("only 1 of the 5,001");
    browser.click(".pager button:last-child");
    assertThat(browser.text(IDS)).isEqualTo("S4899");
    browser.click(IDS);
    assertThat(browser.text(".timeline")).contains("Left out");
    browser.open(page, "#series=LONG", DESKTOP);
    assertThat(browser.text(".timeline")).contains("99,999 steps are drawn as 600 points");
  }

  @Test
  void anEvaluationClaimsOnlyWhatItsErrorsAllow() throws IOException {
    Scores scores =
        new Scores(
            List.of("mom", "hmm", "garch", "iid", "ewma"),
            2,
            new double[] {-1.5, -1.51, -1.4, -1.6, -1.7},
            new double[] {0, 0.01, 0.01, 0.01, 0.01});
    SeriesRecorder recorder = new SeriesRecorder(Samples.prices("A", 2), 2, 2, 600);
    recorder.addCausal(0, new double[] {1, 0}, scores.means());
    recorder.addCausal(1, new double[] {0, 1}, scores.means());
    List<SeriesReport> series =
        List.of(
            recorder.finish((Model) POOL.model(), null, List.of()).withScores(scores),
            SeriesReport.failed("B", "too short"));
    RunReport run = new RunReport("evaluate", "1", Map.of(), false, List.of(), List.of(), scores);
    browser.open(Samples.write(folder, run, series, POOL), "", DESKTOP);

    assertThat(browser.text(".verdict"))
        .isEqualTo(
            "mom beats iid and ewma; it is not clearly different from hmm; it loses to garch.");
    assertThat(browser.texts(".series .lead"))
        .containsExactly("+0.0100", "−0.1000▼", "+0.1000▲", "+0.2000▲");
    browser.click(".series tr:last-child .id");
    assertThat(browser.texts("h3 bdi")).contains("Known at the time").doesNotContain("Hindsight");
    assertThat(browser.texts(".reading")).last().isEqualTo("hmm 0.0garch −0.2iid +0.2ewma +0.4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0", "5", "NaN", "1 1.0000000000000002", "1e-300 1e300", "-1.7e308 1.7e308"})
  void oddValuesStillDraw(String numbers) throws IOException {
    double[] values = Stream.of(numbers.split(" ")).mapToDouble(Double::parseDouble).toArray();
    Values column = new Values.Numbers("v", values);
    SeriesRecorder recorder =
        new SeriesRecorder(
            Samples.series("A", TimeKind.INSTANT, values.length, column), values.length, 2, 600);
    for (int row = 0; row < values.length; row++) {
      recorder.add(row, new double[] {1, 0}, new double[] {1, 0}, 0);
    }
    List<SeriesReport> series = List.of(recorder.finish((Model) POOL.model(), null, List.of()));
    browser.open(Samples.write(folder, Samples.run("apply", false), series, POOL), "", DESKTOP);

    assertThat(ribbon(0.5)).isEqualTo("0,114,178,255");
    assertThat(browser.find("main").getText()).doesNotContain("NaN", "undefined", "null");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "#series=ZULU", "#series=OIL", "#series=nobody", "#show=x&sort=y&page=-1"})
  void nothingOverflowsAPhone(String fragment) throws IOException {
    browser.open(night(), fragment, PHONE);

    assertThat(browser.texts("h1")).hasSize(1);
    assertThat((Long) browser.driver.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(PHONE);
  }
}
