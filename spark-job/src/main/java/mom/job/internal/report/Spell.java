package mom.job.internal.report;

import java.io.Serializable;

/**
 * The last observations of a series, through which its likeliest state stayed in one band.
 *
 * @param probability of the whole band, at the last of them
 * @param since the time of the first of them
 * @param before the state just before them, or -1 if there was none
 */
public record Spell(Band band, double probability, int steps, String since, int before)
    implements Serializable {}
