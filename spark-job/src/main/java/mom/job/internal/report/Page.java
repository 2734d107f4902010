package mom.job.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** Streams the HTML: the template, with styles, data and scripts in place of its markers. */
final class Page implements Closeable {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
  private static final List<String> STYLES = List.of("frame", "lists", "charts", "phone");
  private static final List<String> SCRIPTS =
      List.of(
          "dom",
          "format",
          "data",
          "colors",
          "words",
          "plot",
          "paint",
          "panels",
          "timeline",
          "heatmap",
          "risk",
          "switching",
          "parameters",
          "training",
          "scores",
          "table",
          "market",
          "overview",
          "series",
          "main");

  private final Writer out;
  private final String tail;

  Page(OutputStream stream) throws IOException {
    out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8), 1 << 16);
    String[] parts = resource("report.html").split("<!-- (styles|data and scripts) -->", -1);
    tail = parts[2];
    out.write(parts[0]);
    out.write("<style>\n" + resource(UPLOT + "dist/uPlot.min.css") + "\n");
    for (String sheet : STYLES) {
      out.write(resource(sheet + ".css"));
    }
    out.write("</style>");
    out.write(parts[1]);
  }

  /** Adds a block that the page parses only when it needs it. */
  void data(String name, String json) throws IOException {
    out.write("<script type=\"application/json\" id=\"" + name + "\">");
    // Without a "<", no text can end the element or open a comment.
    out.write(json.replace("<", "\\u003c"));
    out.write("</script>\n");
  }

  @Override
  public void close() throws IOException {
    try (out) {
      out.write("<script>\n/* uPlot\n\n" + resource(UPLOT + "LICENSE") + "\n*/\n");
      out.write(resource(UPLOT + "dist/uPlot.iife.min.js"));
      out.write("</script>\n<script>\n\"use strict\";\n");
      for (String script : SCRIPTS) {
        out.write(resource(script + ".js"));
      }
      out.write("</script>" + tail);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new FileNotFoundException("the report's resource " + name + " is not in the jar");
      }
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
