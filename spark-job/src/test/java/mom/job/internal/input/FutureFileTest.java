package mom.job.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import mom.job.internal.storage.LocalStorage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FutureFileTest {
  @TempDir Path folder;

  private FutureFile read(String text, String options) throws IOException {
    Path file = Files.writeString(folder.resolve("future.csv"), text);
    return FutureFile.read(new LocalStorage(), file.toString(), Reading.options(options));
  }

  @Test
  void aMissingValueOfZeroLeavesCovariatesTheirZeros() throws IOException {
    FutureFile file = read("step,a,b,c\n1,0,-999,Yes\n2,1,2,no\n", "--missing-values 0,-999");
    assertThat(file.rowsOf("").get(0).values()).containsExactly(0, Double.NaN, 1);
    assertThat(file.rowsOf("").get(1).values()).containsExactly(1, 2, 0);
  }

  @Test
  void aSeasonBeforeTheDateStaysACovariate() throws IOException {
    assertThat(read("month,date\n1,2021-01-29\n2,2021-02-01\n", "").names())
        .containsExactly("month");
  }

  @Test
  void aLastIdThatReadsLikeANoteKeepsItsRows() throws IOException {
    FutureFile file = read("id,step,rate\nA,1,0.5\nBank of New York,1,2.5\n", "");
    assertThat(file.rowsOf("Bank of New York"))
        .singleElement()
        .satisfies(row -> assertThat(row.values()).containsExactly(2.5));
  }
}
