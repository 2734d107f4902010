package mom.job.internal.input.text;

import java.io.IOException;
import java.io.Serializable;
import mom.job.internal.BadInputException;
import mom.job.internal.input.InputOptions;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.input.columns.Roles;
import mom.job.internal.input.rows.Survey;
import mom.job.internal.storage.Storage;
import org.jspecify.annotations.Nullable;

/** What the first pass learns about one split. Lines count from the split's start. */
final class Scan implements Serializable {
  private static final long serialVersionUID = 1;

  final Split split;
  @Nullable Layout layout;
  @Nullable Survey survey;
  @Nullable String failure;
  @Nullable String codePage;

  /** Whether the file must be read in one piece after all. */
  boolean needsWhole;

  long failedLine;
  long lines;
  long lastData;
  long lastNote;
  boolean gaps;

  private Scan(Split split) {
    this.split = split;
  }

  static Scan of(Split split, Storage storage, InputOptions options) {
    Scan scan = new Scan(split);
    try {
      scan.read(storage, options);
    } catch (BadLine e) {
      scan.failedLine = e.line;
      scan.failure = e.getMessage();
      // The split may have begun or ended inside quotes.
      scan.needsWhole = !split.isWhole();
    } catch (BadInputException e) {
      scan.failure = e.getMessage();
    } catch (IOException e) {
      scan.failure = ReadErrors.describe(e);
    }
    return scan;
  }

  private void read(Storage storage, InputOptions options) throws IOException {
    Head head = Head.read(storage, split.file().entry(), options.charset());
    Layout found = Layout.of(head, options, split.file().idFromFolder());
    layout = found;
    needsWhole =
        !split.isWhole()
            && (!head.splittable()
                || head.bytes() > split.bytes()
                || found.roles().shape() == Roles.Shape.SEQUENCES);
    if (needsWhole) {
      return;
    }
    Survey seen = new Survey(found.roles(), options, split.file().id());
    RowJudge judge = new RowJudge(found, options);
    try (Decoding text = split.open(storage, found.code())) {
      Records row = split.rows(text, found);
      long previous = 0;
      while (row.next()) {
        RowJudge.Verdict verdict = judge.judge(row);
        if (verdict == RowJudge.Verdict.DATA) {
          gaps |= found.width() == 1 && previous > 0 && row.line() > previous + 1;
          previous = row.line();
          if (judge.misfit(row) == null) {
            seen.add(row);
          }
        } else if (verdict == RowJudge.Verdict.NOTE) {
          lastNote = row.line();
        }
      }
      lastData = previous;
      // The mark of the end stands below an empty line of its own.
      lines = row.line() - 1;
      needsWhole = !split.isWhole() && row.spannedLines();
      codePage = text.guessedCodePage();
    }
    survey = seen;
  }
}
