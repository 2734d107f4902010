package mom.job.internal.input.parquet;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import mom.job.internal.BadInputException;
import mom.job.internal.input.ReadErrors;
import mom.job.internal.storage.Storage;
import org.apache.parquet.crypto.ParquetCryptoRuntimeException;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** Gives the Parquet library a file of any store, and remembers whether the store failed. */
final class StoredParquetFile implements InputFile {
  /** The least that one request fetches. Most footers and many whole files are smaller. */
  private static final int BLOCK_BYTES = 1 << 18;

  private final Storage storage;
  private final Storage.Entry file;
  private @Nullable Exception storeError;

  StoredParquetFile(Storage storage, Storage.Entry file) {
    this.storage = storage;
    this.file = file;
  }

  /** Returns the exception to throw. The library wraps and rewords the store's errors. */
  RuntimeException explain(Exception failure) {
    if (storeError instanceof IOException e) {
      return new BadInputException(ReadErrors.describeListed(e), e);
    } else if (storeError instanceof RuntimeException e) {
      return e;
    } else if (failure instanceof BadInputException e) {
      return e;
    }
    return new BadInputException(
        failure instanceof ParquetCryptoRuntimeException
            ? "it is encrypted, and cannot be opened (%s). Give Parquet's key settings with --conf."
                .formatted(failure.getMessage())
            : "it is not Parquet, or is damaged or cut short. Fetch it again, or read it in a run of its own.",
        failure);
  }

  @Override
  public long getLength() {
    return file.size();
  }

  @Override
  public SeekableInputStream newStream() {
    BlockStream blocks = new BlockStream();
    return new DelegatingSeekableInputStream(blocks) {
      @Override
      public long getPos() {
        return blocks.position;
      }

      @Override
      public void seek(long position) {
        blocks.position = position;
      }
    };
  }

  private final class BlockStream extends InputStream {
    private byte[] block = new byte[0];
    private long start;
    private long position;

    @Override
    public int read() throws IOException {
      return fetch(1) ? block[(int) (position++ - start)] & 0xFF : -1;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      if (!fetch(length)) {
        return -1;
      }
      int count = (int) Math.min(length, start + block.length - position);
      System.arraycopy(block, (int) (position - start), target, offset, count);
      position += count;
      return count;
    }

    /** Makes the block hold the byte at the position. Returns false outside the file. */
    private boolean fetch(int wanted) throws IOException {
      if (position < 0 || position >= file.size()) {
        return false;
      } else if (position >= start && position < start + block.length) {
        return true;
      }
      start = Math.max(0, Math.min(position, file.size() - BLOCK_BYTES));
      block = new byte[(int) Math.min(file.size() - start, Math.max(wanted, BLOCK_BYTES))];
      try (InputStream in = storage.open(file, start, block.length)) {
        if (in.readNBytes(block, 0, block.length) < block.length) {
          throw new EOFException(file.path() + " ended before the size that the store gave");
        }
        return true;
      } catch (IOException | RuntimeException e) {
        storeError = e;
        throw e;
      }
    }
  }
}
