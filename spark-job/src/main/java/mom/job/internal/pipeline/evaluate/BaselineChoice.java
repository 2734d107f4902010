package mom.job.internal.pipeline.evaluate;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import mom.job.internal.BadInputException;
import mom.job.internal.Checks;
import mom.job.internal.dataset.Assignment;
import mom.job.internal.dataset.Attempt;
import mom.job.internal.dataset.Series;
import mom.job.internal.dataset.SeriesProfile;
import mom.job.internal.dataset.SurveyedSeries;
import mom.job.internal.engine.Digest;
import mom.job.internal.pipeline.fit.FitOptions;
import mom.job.internal.pipeline.fit.Starts;
import mom.model.RegimeModel;

/** Chooses a run's baselines from the shapes of its models, before any is fitted. */
final class BaselineChoice {
  /** The distinct shapes of the models, each with the least id of a model that has it. */
  private static final class Shapes implements Digest<Map.Entry<ModelShape, String>, Shapes> {
    private static final long serialVersionUID = 1;
    final Map<ModelShape, String> firstModels = new LinkedHashMap<>();

    @Override
    public void add(Map.Entry<ModelShape, String> model) {
      firstModels.merge(
          model.getKey(), model.getValue(), BinaryOperator.minBy(Comparator.naturalOrder()));
    }

    @Override
    public void merge(Shapes later) {
      later.firstModels.entrySet().forEach(this::add);
    }
  }

  private BaselineChoice() {}

  /** Returns the baselines of the run, which is refused if they suit no model. */
  static List<BaselineKind> of(
      SurveyedSeries input, FitOptions options, Starts starts, List<BaselineKind> asked) {
    List<ModelShape> shapes = shapes(input, options, starts);
    if (shapes.isEmpty()) {
      return asked;
    }
    Checks.require(
        shapes.stream().map(ModelShape::continuous).distinct().count() == 1,
        "--init has both binned and continuous models, whose scores cannot be compared; evaluate them apart");
    boolean ranges = shapes.stream().anyMatch(ModelShape::ranges);
    Checks.require(
        ranges || !asked.contains(BaselineKind.RANGE_GJR),
        "the baseline range-gjr needs prices with their highs and lows; name them with --high and --low, or use gjr");
    List<BaselineKind> baselines =
        asked.isEmpty()
            ? shapes.get(0).defaultBaselines(ranges)
            : asked.stream().distinct().toList();
    if (shapes.stream().allMatch(shape -> shape.conflict(baselines).isPresent())) {
      throw new BadInputException(shapes.get(0).conflict(baselines).orElseThrow());
    }
    return baselines;
  }

  /**
   * Returns the distinct shapes, in the order of their first models. A model that fails has none.
   */
  private static List<ModelShape> shapes(SurveyedSeries input, FitOptions options, Starts starts) {
    Assignment assignment = input.assignment();
    Shapes found =
        input
            .series()
            .flatMap(
                series -> {
                  String model = assignment.modelOf(series);
                  return model == null
                      ? List.<Map.Entry<ModelShape, String>>of()
                      : Attempt.of(
                              model, () -> Map.entry(shape(series, model, options, starts), model))
                          .values();
                })
            .digest("choosing the baselines", partition -> new Shapes());
    return found.firstModels.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static ModelShape shape(Series series, String model, FitOptions options, Starts starts) {
    RegimeModel start = starts.given(model, warning -> {});
    return ModelShape.of(SeriesProfile.columnsOf(series), options, start)
        .withRangesOf(series.bars());
  }
}
