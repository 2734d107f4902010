package mom.job.internal.input.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import mom.job.internal.input.cell.Cell;
import org.jspecify.annotations.Nullable;

/**
 * Decodes bytes into text. If UTF-8 was only assumed, any bytes that are not UTF-8 are read as
 * Windows-1252. A read never blocks for more than one character, so this suits live input too.
 */
public final class DecodingReader extends Reader {
  private static final int BUFFER = 1 << 15;
  private static final char DAMAGED = '\uFFFD';

  /** What Windows-1252 makes of common first bytes of Japanese, Chinese and Korean characters. */
  private static final String MISREAD_LEAD_BYTES = "‚ƒ†‡ˆ˜¤¦¨¬¯¸";

  private final InputStream in;
  private final TextEncoding encoding;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(BUFFER).flip();
  private boolean ended;
  private boolean malformed;

  /** Whether a bad byte followed two non-ASCII characters, as is rare in western text. */
  private boolean foreignScript;

  /** Decodes a stream whose byte-order mark, if any, has been skipped. */
  DecodingReader(InputStream in, TextEncoding encoding) {
    this.in = in;
    this.encoding = encoding;
    this.decoder = Charset.forName(encoding.charset()).newDecoder();
  }

  /** Decodes a stream from its start, detecting the encoding from the first line. */
  public static DecodingReader of(InputStream raw, @Nullable String charset) throws IOException {
    InputStream in = GzipStream.ifCompressed(raw);
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    for (int next = in.read(); next >= 0; next = in.read()) {
      first.write(next);
      if (first.size() == BUFFER || ((next == '\n' || next == '\r') && first.size() > 1)) {
        break;
      }
    }
    byte[] prefix = first.toByteArray();
    TextEncoding encoding = TextEncoding.detect(prefix, charset);
    return new DecodingReader(
        new SequenceInputStream(
            new ByteArrayInputStream(prefix, encoding.mark(), prefix.length), in),
        encoding);
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (!chars.hasRemaining() && !decodeMore()) {
      return -1;
    }
    int count = Math.min(length, chars.remaining());
    chars.get(target, offset, count);
    return count;
  }

  private boolean decodeMore() throws IOException {
    chars.clear();
    while (true) {
      CoderResult result = decoder.decode(bytes, chars, ended);
      if (result.isError() && chars.hasRemaining()) {
        replace(result.length());
      } else if (chars.position() > 0 || ended) {
        return chars.flip().hasRemaining();
      } else {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
      }
    }
  }

  private void replace(int length) {
    malformed = true;
    if (assumesUtf8()) {
      int at = chars.position();
      foreignScript |= at >= 2 && isForeignLetter(chars.get(at - 1)) && chars.get(at - 2) > 127;
      chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")).charAt(0));
    } else {
      bytes.position(bytes.position() + length);
      chars.put(DAMAGED);
    }
  }

  private static boolean isForeignLetter(char c) {
    return c > 127 && Character.isLetter(c);
  }

  private boolean assumesUtf8() {
    return encoding.guessed() && encoding.charset().equals("UTF-8");
  }

  /** The code page that was guessed for the text so far, or null if there was no need. */
  @Nullable String guessedCodePage() {
    return assumesUtf8()
        ? (malformed ? "windows-1252" : null)
        : encoding.guessed() ? encoding.charset() : null;
  }

  /** Whether an id or category shows that the charset is wrong: western words are mostly ASCII. */
  public boolean garbles(Cell label) {
    int foreign = 0;
    int signs = 0;
    for (int i = 0; malformed && i < label.length(); i++) {
      char c = label.charAt(i);
      if (c == DAMAGED || (assumesUtf8() && MISREAD_LEAD_BYTES.indexOf(c) >= 0)) {
        return true;
      }
      foreign += c > 127 ? 1 : 0;
      signs += c > 127 && !Character.isLetter(c) ? 1 : 0;
    }
    // The second byte of a two-byte character is often ASCII, so half a label may be enough.
    boolean dense =
        foreign * 3 > label.length() * 2
            || (foreign * 2 >= label.length() && (signs > 0 || foreign > 2));
    return assumesUtf8() && foreign > 0 && (foreignScript || (foreign >= 2 && dense));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
