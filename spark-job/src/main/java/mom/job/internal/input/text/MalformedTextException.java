package mom.job.internal.input.text;

import mom.job.internal.BadInputException;

/** Text that cannot be cut into rows from this line on. The message follows the line's number. */
final class MalformedTextException extends RuntimeException {
  private static final long serialVersionUID = 1;

  final long line;

  MalformedTextException(long line, String problem) {
    super(problem, null, false, false);
    this.line = line;
  }

  BadInputException refusal() {
    return new BadInputException("line " + line + " " + getMessage(), this);
  }
}
