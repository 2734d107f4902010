package mom.job.internal.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import mom.job.internal.storage.Storage;

/** The file that tells a whole run directory from any other folder. */
public final class RunMark {
  public static final String FILE = "run.json";

  private RunMark() {}

  /** Whether the folder's {@code run.json} has a {@code format} and names this product. */
  public static boolean isIn(Storage storage, String folder) throws IOException {
    String file = Storage.child(folder, FILE);
    if (storage.stat(file).filter(entry -> !entry.folder()).isEmpty()) {
      return false;
    }
    boolean format = false;
    boolean product = false;
    try (InputStream in = storage.open(file, 0);
        JsonParser json = new JsonFactory().createParser(in)) {
      if (json.nextToken() != JsonToken.START_OBJECT) {
        return false;
      }
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        json.nextToken();
        format |= name.equals("format");
        product |= name.equals("product") && json.getText().equals("mom");
        json.skipChildren();
      }
    } catch (JsonProcessingException | CharConversionException notJson) {
      return false;
    }
    return format && product;
  }
}
