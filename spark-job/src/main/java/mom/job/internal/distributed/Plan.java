package mom.job.internal.distributed;

/** Where a model's EM loop runs. */
public enum Plan {
  /** Chosen for each model from its cost. */
  AUTO,
  /** E-steps in tasks, M-steps on the driver. */
  REDUCE,
  /** The whole of it in one task. */
  TASK
}
