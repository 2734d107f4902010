package mom.job.internal.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import mom.job.internal.engine.Data;
import mom.job.internal.storage.Storage;

/**
 * Writes {@code report.html}: one file that needs no network. The same input gives the same bytes.
 */
public final class Report {
  public static final String FILE_NAME = "report.html";

  private Report() {}

  /**
   * Writes the page into a folder.
   *
   * @param series in the order of their ids
   * @param digest of those series, as they are partitioned
   */
  public static void write(
      Storage storage, String folder, RunReport run, Data<Reported> series, ReportDigest digest)
      throws IOException {
    List<Map<ReportDigest.Attention, Long>> places = digest.firstPlaces();
    long live = digest.series() - digest.count(ReportDigest.Attention.FAILED);
    long[] times = run.scores() == null ? digest.market().times() : new long[0];
    Listing listing =
        series.digest(
            "drawing the report's charts",
            partition -> new Listing(places.get(partition), live, times));
    listing.series.sort(Comparator.comparing(Listing.Listed::need));
    try (OutputStream file = storage.create(Storage.child(folder, FILE_NAME));
        Page page = new Page(file)) {
      page.data("run", Overview.of(run, digest, listing));
      for (int i = 0; i < listing.series.size(); i++) {
        String charts = listing.series.get(i).charts();
        if (charts != null) {
          page.data("series-" + i, charts);
        }
      }
      int number = 0;
      for (String model : listing.models.keySet()) {
        String charts = listing.modelCharts.get(model);
        if (charts != null) {
          page.data("model-" + number, charts);
        }
        number++;
      }
    }
  }
}
