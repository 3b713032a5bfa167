/**
 * The threads and the wiring around the monitor. A configuration enters, and a running gateway leaves. Internal: not part
 * of the documented API.
 *
 * <p>{@link girderwatch.service.Service} opens the store and the outlets, and runs an {@code Engine}. That gives each
 * source a {@code SourceReader} thread, counts their blocks on its own thread, and hands each commit to its
 * {@code Persistence}. {@link girderwatch.service.Analysis} runs the same engine with no store and no network, and
 * {@link girderwatch.service.Preflight} says what a start would meet.
 */
package girderwatch.service;
