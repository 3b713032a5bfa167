/**
 * Turns a source's readings into live stress. A block of readings enters {@link girderwatch.signal.Conditioner}. Each
 * channel is scaled to MPa ({@code gauge}), screened for faults ({@code screen}), filtered ({@code filter}) and zeroed
 * ({@code zero}), and a block of stress leaves ({@code output}). Not part of the documented API.
 *
 * <p>Every decision depends on sample counts alone, so that neither the size of a block nor a restart changes a result.
 */
package girderwatch.signal;
