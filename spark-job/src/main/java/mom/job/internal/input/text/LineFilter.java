package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;

/** Prepares text for the CSV parser: leaves out its first lines, and marks its end. */
final class LineFilter extends Reader {
  /**
   * Appended as a last line. If the parser does not return it as a row of its own, a quote was left
   * open.
   */
  static final char END = '\uFFFF';

  private final Reader in;
  private final boolean collapsesSpaces;
  private final Reader ending = new StringReader("\n" + END);
  private int linesToSkip;
  private char previous = '\n';
  private boolean quoted;
  private boolean ended;

  /**
   * With {@code collapsesSpaces}, each run of spaces outside quotes becomes one, or none at a
   * line's start.
   */
  LineFilter(Reader in, int linesToSkip, boolean collapsesSpaces) {
    this.in = in;
    this.linesToSkip = linesToSkip;
    this.collapsesSpaces = collapsesSpaces;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!ended) {
      int count = in.read(target, offset, length);
      ended = count < 0;
      count =
          collapsesSpaces || linesToSkip > 0 || previous == '\r'
              ? filter(target, offset, count)
              : count;
      if (count > 0) {
        return count;
      }
    }
    return ending.read(target, offset, length);
  }

  private int filter(char[] text, int offset, int count) {
    int kept = offset;
    for (int i = offset; i < offset + count; i++) {
      char c = text[i];
      boolean endsPair = c == '\n' && previous == '\r';
      if (linesToSkip > 0 || endsPair) {
        linesToSkip -= !endsPair && (c == '\n' || c == '\r') ? 1 : 0;
        previous = c;
      } else if (!collapsesSpaces || quoted || c != ' ' || previous > ' ') {
        quoted ^= c == '"';
        text[kept++] = c;
        // A line feed after a carriage return that was kept must be kept too.
        previous = c == '\r' ? '\n' : c;
      }
    }
    return kept - offset;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
