package mom.internal.density.inference;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mom.internal.density.Parts;
import mom.internal.density.part.EmissionPart;
import mom.internal.density.part.Emissions;
import mom.internal.density.part.Regressors;
import mom.internal.density.part.Shape;
import mom.internal.density.transitions.HiddenChain;
import mom.internal.density.transitions.Transitions;
import mom.model.ContinuousModel;
import mom.model.Measurements;
import mom.model.ModelException;
import org.jspecify.annotations.Nullable;

/** A continuous model's parts, put together for inference. Immutable. */
public final class Chain {
  /**
   * What a row says.
   *
   * @param transitions into the row
   * @param densities null if nothing is scored
   */
  public record Step(HiddenChain transitions, Emissions.@Nullable Densities densities) {}

  private final ContinuousModel model;
  private final EmissionPart part;
  private final Regressors regressors;
  private final Emissions emissions;
  private final Transitions transitions;

  /**
   * Looks up the model's parts.
   *
   * @throws ModelException if the model does not suit them
   */
  public Chain(ContinuousModel model) {
    this.model = model;
    Shape shape = Shape.of(model);
    part = Parts.of(shape);
    part.refusal(shape)
        .ifPresent(
            reason -> {
              throw new ModelException(reason);
            });
    if (!model.common().keySet().equals(Set.copyOf(part.commonNames(shape)))) {
      throw new ModelException("common must hold exactly " + part.commonNames(shape));
    }
    regressors = new Regressors(model);
    emissions = part.emissions(model, regressors);
    transitions = new Transitions(model, regressors);
  }

  public ContinuousModel model() {
    return model;
  }

  public Regressors regressors() {
    return regressors;
  }

  public Emissions emissions() {
    return emissions;
  }

  public Transitions transitions() {
    return transitions;
  }

  public double[] mu() {
    return IntStream.range(0, model.states()).mapToDouble(model::mu).toArray();
  }

  /** Returns the memory before the first row, in which no regressor but the constant is known. */
  public double[] firstMemory() {
    return DoubleStream.concat(
            IntStream.range(0, regressors.size()).mapToDouble(j -> j == 0 ? 1 : Double.NaN),
            Arrays.stream(emissions.firstAverages()))
        .toArray();
  }

  /** Returns what a position says, and moves the memory past it. */
  public Step observe(double[] memory, Measurements data, int position) {
    regressors.setCovariates(memory, data, position);
    double[] values = new double[model.encoding().valueColumns()];
    boolean complete = regressors.areComplete(memory);
    for (int column = 0; column < values.length; column++) {
      values[column] = data.get(column, position);
      complete &= !Double.isNaN(values[column]);
    }
    Step step =
        part.pausesAt(data, position)
            ? new Step(transitions.paused(), null)
            : new Step(
                transitions.into(memory),
                complete ? emissions.densities(memory, data, position) : null);
    emissions.remember(memory, data, position);
    push(memory, values);
    return step;
  }

  /** Makes some values the newest lag. */
  public void push(double[] memory, double[] values) {
    regressors.push(memory, values, part);
  }
}
