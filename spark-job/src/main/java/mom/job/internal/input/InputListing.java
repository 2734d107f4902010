package mom.job.internal.input;

import java.util.List;
import java.util.Set;

/**
 * The files that {@code --input} names, in the order of the inputs and by name within each.
 *
 * @param parquet whether the first file that cannot be notes is Parquet, which decides how all are
 *     read
 * @param pipes the paths of those that can be read only once; {@code -} is standard input
 * @param notes what was left out; reading adds what it guesses
 */
public record InputListing(
    List<DataFile> files, boolean parquet, Set<String> pipes, FileNotes notes) {}
