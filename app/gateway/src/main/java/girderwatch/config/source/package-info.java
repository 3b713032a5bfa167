/**
 * The entries of {@code sources} and {@code channels} enter. A {@link girderwatch.config.source.SourcePlan} for each source
 * leaves, with the specification of each channel. No device or socket is opened here.
 */
package girderwatch.config.source;
