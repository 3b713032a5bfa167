/**
 * Decides for each sample of one gauge whether it is counted. Readings in MPa enter {@link
 * girderwatch.signal.screen.SampleScreen}. They leave with the gauge's zero steps taken out, or rejected with a cause.
 *
 * <p>A <em>reading</em> is a value as the gauge gave it, and a <em>level</em> is a reading less the sum of the zero
 * steps. A <em>step</em> is the difference between two consecutive samples, and a <em>jump</em> is a step that is
 * unusually large. A <em>frame</em> is about a tenth of a second of samples. Stresses are in MPa throughout.
 */
package girderwatch.signal.screen;
