package mom.training;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mom.model.Observations;
import mom.model.Parameter;
import mom.model.RegimeModel;

/**
 * A model's parameters, with standard errors from the observed information.
 *
 * @param estimates in the order of {@link RegimeModel#parameters}
 * @param notes why some have no standard error
 */
public record StandardErrors(List<Estimate> estimates, List<String> notes) implements Serializable {
  /**
   * The work grows with the square of the parameters, so there are no standard errors beyond this
   * many.
   */
  public static final int MAX_PARAMETERS = 300;

  /** Lists a model's parameters without standard errors. */
  public static StandardErrors none(RegimeModel model, String... notes) {
    return new StandardErrors(
        model.parameters().stream().map(parameter -> Estimate.of(parameter, Double.NaN)).toList(),
        List.of(notes));
  }

  /**
   * Computes the standard errors of a model on the series that it was fitted to.
   *
   * @param series as {@link RegimeModel#encode} gives them
   * @param frozen the groups that were not estimated
   */
  public static StandardErrors of(
      RegimeModel model, List<? extends Observations> series, Parameter... frozen) {
    LocalLikelihood likelihood =
        new LocalLikelihood(model, series, Set.copyOf(Arrays.asList(frozen)));
    if (likelihood.size() > MAX_PARAMETERS) {
      return none(
          model,
          "no standard errors: the model has %d free parameters, and they are computed for at most %d"
              .formatted(likelihood.size(), MAX_PARAMETERS));
    }
    double[] errors = likelihood.standardErrors();
    if (errors == null) {
      return none(
          model,
          "no standard errors: the likelihood is flat or not at a maximum, as when there are more states than regimes");
    }
    List<RegimeModel.NamedValue> parameters = model.parameters();
    List<Estimate> estimates = new ArrayList<>();
    Set<String> onBoundary = new LinkedHashSet<>();
    for (int i = 0; i < errors.length; i++) {
      RegimeModel.NamedValue parameter = parameters.get(i);
      estimates.add(Estimate.of(parameter, errors[i] > 0 ? errors[i] : Double.NaN));
      if (errors[i] == 0 && likelihood.isEstimated(parameter)) {
        onBoundary.add(
            parameter.to() >= 0
                ? parameter.name() + " from " + parameter.state() + " to " + parameter.to()
                : parameter.name().equals("nu") || parameter.name().startsWith("scale:")
                    ? parameter.name()
                    : parameter.name() + " of state " + parameter.state());
      }
    }
    return new StandardErrors(
        estimates,
        onBoundary.isEmpty()
            ? List.of()
            : List.of(
                "no standard error on the boundary of its range, or without data: "
                    + String.join(", ", onBoundary)));
  }
}
