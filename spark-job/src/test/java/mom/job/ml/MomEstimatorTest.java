package mom.job.ml;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import mom.internal.em.EmSettings;
import mom.job.testing.LocalSpark;
import mom.job.testing.Mom;
import mom.job.testing.Prices;
import mom.job.testing.Published;
import mom.model.ModelJson;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MomEstimatorTest {
  private static final String SCHEMA =
      "id string, date date, close double, volume int, sector string";

  @TempDir Path folder;

  private static Dataset<Row> frame(Path csv) {
    return LocalSpark.session().read().schema(SCHEMA).option("header", true).csv(csv.toString());
  }

  private static MomEstimator estimator() {
    return new MomEstimator().setTimeCol("date").setValueCol("close").setRestarts(4).setBins(3);
  }

  @Test
  void aSavedPipelineGivesTheCommandsNumbers() throws IOException {
    List<String> lines = new ArrayList<>(Prices.lines(150, "a1", "a2", "b1", "bad"));
    lines.set(599, Prices.withClose(lines.get(599), 0));
    Path csv = Prices.write(folder, lines);
    Published run =
        Mom.writeExpecting(
            3, "fit", csv, Mom.words("--restarts 4 --bins 3 --pool-by sector --viterbi path"));

    String saved = folder.resolve("pipeline").toString();
    MomEstimator stage = estimator().setPoolCol("sector").setOptions("--viterbi=path");
    new Pipeline().setStages(new PipelineStage[] {stage}).save(saved);
    Pipeline.load(saved).fit(frame(csv)).write().overwrite().save(saved);
    PipelineModel fitted = PipelineModel.load(saved);
    MomModel model = (MomModel) fitted.stages()[0];
    assertThat(model.models().values().stream().map(ModelJson::format))
        .containsExactlyElementsOf(run.text("models.jsonl").lines().toList());
    assertThat(model.failures())
        .hasSize(1)
        .hasEntrySatisfying("bad", why -> assertThat(why).contains(Prices.day(149)));

    Dataset<Row> result = fitted.transform(frame(csv));
    assertThat(result.schema()).isEqualTo(stage.transformSchema(frame(csv).schema()));
    List<Row> rows = result.orderBy("id", "date").collectAsList();
    assertThat(rows).hasSize(600);
    assertThat(rows.get(599).<String>getAs("regime_message")).contains("not above 0");
    assertThat(
            rows.stream()
                .filter(row -> row.getAs("regime_symbol") != null)
                .map(
                    row ->
                        List.of(
                            row.<Vector>getAs("regime_smoothed").apply(1),
                            (double) row.<Integer>getAs("regime_viterbi"))))
        .containsExactlyElementsOf(
            run.table("regimes").stream()
                .map(row -> List.of(row.number("smoothed_1"), row.number("viterbi")))
                .toList());
  }

  @Test
  void everyKindOfTimeFindsItsRowsAgain() throws IOException {
    Dataset<Row> rows = frame(Prices.write(folder, 30, "a"));
    MomModel model = estimator().fit(rows);
    for (String time :
        List.of(
            "timestamp_micros(unix_date(date) * 86400000001L)",
            "cast(timestamp_micros(unix_date(date) * 86400000001L) as timestamp_ntz)",
            "unix_date(date) + 20200000")) {
      Dataset<Row> other = rows.selectExpr("id", "close", time + " as `t.1`");
      ParamMap renamed = new ParamMap().put(model.timeCol(), "t.1");
      assertThat(model.transform(other, renamed).where(col("regime_state").isNotNull()).count())
          .as(time)
          .isEqualTo(29);
    }
  }

  @Test
  void refusesABadSchemaOrParameterBeforeAnyWork() {
    StructType schema = StructType.fromDDL(SCHEMA);
    assertThatThrownBy(() -> new MomEstimator().transformSchema(schema))
        .hasMessageContaining("no column \"time\"");
    assertThatThrownBy(() -> estimator().setTimeCol("sector").transformSchema(schema))
        .hasMessageContaining("cast it to a date");
    assertThatThrownBy(() -> estimator().setStates(0).transformSchema(schema))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("--states must be 1 to 100");
    assertThatThrownBy(() -> estimator().transformSchema(schema.add("regime_state", "int")))
        .hasMessageContaining("outputPrefix");
  }

  @Test
  void aContinuousModelGivesTheCommandsNumbersAndWarnings() throws IOException {
    Path csv = Prices.write(folder, 300, "a");
    Published run =
        Mom.write(
            "fit",
            csv,
            Mom.words("--observations student-t --covariate volume --max-iterations 3"));
    String saved = folder.resolve("model").toString();
    new MomEstimator()
        .setTimeCol("date")
        .setValueCol("close")
        .setObservations("student-t")
        .setCovariateCols("volume")
        .setOptions("--max-iterations=3")
        .fit(frame(csv))
        .save(saved);
    MomModel model = MomModel.load(saved);
    assertThat(model.regimeModels().values().stream().map(ModelJson::format))
        .containsExactly(run.text("models.jsonl").strip());
    assertThat(model.warnings().get("a"))
        .contains("before it converged")
        .isEqualTo(run.summary("a").text("message"));
    assertThat(
            model
                .transform(frame(csv))
                .where("regime_state is not null")
                .orderBy("date")
                .collectAsList())
        .allSatisfy(
            row -> assertThat(row.<String>getAs("regime_message")).contains("before it converged"))
        .extracting(row -> row.<Double>getAs("regime_log_score"))
        .containsExactlyElementsOf(
            run.table("regimes").stream().map(row -> row.number("log_score")).toList());
  }

  @Test
  void aFrameWithoutValuesIsTransformedButNotFitted() throws IOException {
    Dataset<Row> rows = frame(Prices.write(folder, 30, "a"));
    MomModel model = estimator().fit(rows);
    Dataset<Row> empty = rows.limit(0);
    Dataset<Row> nulls = rows.selectExpr("id", "date", "cast(null as double) as close");

    assertThat(model.transform(empty).collectAsList()).isEmpty();
    assertThat(model.transform(empty).schema()).isEqualTo(model.transformSchema(rows.schema()));
    assertThat(model.transform(nulls).collectAsList())
        .hasSize(30)
        .allMatch(row -> row.isNullAt(row.fieldIndex("regime_state")));
    for (Dataset<Row> unusable : List.of(empty, nulls)) {
      assertThatThrownBy(() -> estimator().fit(unusable))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("no row with a value");
    }
  }

  @Test
  void theRegisteredDefaultsAreTheCommands() throws IOException {
    Path csv = Prices.write(folder, 60, "a");
    MomEstimator stage = new MomEstimator();
    assertThat(stage.getOrDefault(stage.valueCols())).containsExactly("value");
    assertThat(stage.params()).noneMatch(stage::isSet);

    // The command stops short of this many when its first restarts agree.
    assertThat(stage.getOrDefault(stage.restarts())).isEqualTo(EmSettings.DEFAULT_RESTARTS);
    String manifest = Mom.write("fit", csv).text("run.json");
    for (String name : List.of("pool", "observations", "states", "order", "seed")) {
      Object value = stage.getOrDefault(stage.getParam(name));
      assertThat(manifest).containsPattern("\"%s\" ?: ?\"?%s\"?,".formatted(name, value));
    }
  }

  @Test
  void aDefaultGivesWayToOptionsAndASetParameterDoesNot() throws IOException {
    Dataset<Row> rows = frame(Prices.write(folder, 60, "a"));
    String saved = folder.resolve("stage").toString();
    estimator().setOptions("--states=3").save(saved);
    MomEstimator stage = MomEstimator.load(saved);

    assertThat(stage.fit(rows).regimeModels().get("a").states()).isEqualTo(3);
    assertThatThrownBy(() -> stage.setStates(2).fit(rows))
        .hasMessageContaining("states is set both");
  }

  @Test
  void aSessionWithoutAContextIsToldWhyItCannotRun() {
    assertThatThrownBy(
            () ->
                Stages.requireRdds(
                    () -> {
                      throw new UnsupportedOperationException("SESSION_SPARK_CONTEXT");
                    }))
        .hasMessageContaining("Spark Connect has no RDDs and so cannot run mom");
  }

  @Test
  void transformStartsNoJobAndCachesNothing() throws Exception {
    Dataset<Row> rows = frame(Prices.write(folder, 30, "a", "b"));
    MomModel model = estimator().fit(rows);
    Set<Integer> cached = LocalSpark.cached();
    Dataset<Row> shuffled = rows.repartition(3);
    assertThat(LocalSpark.jobsOf(() -> model.transform(shuffled))).isEmpty();
    assertThat(model.transform(shuffled).where("regime_state is not null").count()).isEqualTo(58);
    assertThat(LocalSpark.cached()).isEqualTo(cached);
  }

  /** The high and the low stand beside the raw close, and the value is the adjusted one. */
  @Test
  void aVolatilityModelFindsItsBarsAndCovariatesAsTheCommandDoes() throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,date,adj_close,close,high,low,volume,event"));
    Random random = new Random(1);
    for (String line : Prices.lines(150, "a")) {
      String[] cells = line.split(",", -1);
      double raw = 2 * Double.parseDouble(cells[2]);
      lines.add(
          "a,%s,%s,%s,%s,%s,%s,%d"
              .formatted(
                  cells[1],
                  cells[2],
                  raw,
                  raw * random.nextDouble(1, 1.02),
                  raw * random.nextDouble(0.98, 1),
                  cells[3],
                  random.nextInt(2)));
    }
    Path csv = Files.write(folder.resolve("bars.csv"), lines);
    Published run =
        Mom.write("fit", csv, Mom.words("--observations volatility --scale-covariate event"));
    Dataset<Row> rows =
        LocalSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(csv.toString());
    MomModel model =
        new MomEstimator()
            .setTimeCol("date")
            .setValueCol("adj_close")
            .setObservations("volatility")
            .setScaleCovariateCols("event")
            .fit(rows);
    assertThat(ModelJson.format(model.regimeModels().get("a")))
        .isEqualTo(run.text("models.jsonl").strip())
        .contains("scale:range", "scale:volume");
    assertThat(
            model.transform(rows).orderBy("date").collectAsList().stream()
                .skip(1)
                .map(row -> row.<Double>getAs("regime_log_score")))
        .containsExactlyElementsOf(
            run.table("regimes").stream().map(row -> row.number("log_score")).toList());
  }
}
