/**
 * The pipeline from sample blocks to commits. One thread owns all of its state, and every other thread reads immutable
 * values through a {@link girderwatch.monitor.Gateway}. It does no I/O.
 *
 * <p>Start at {@link girderwatch.monitor.Monitor}. A block enters its {@code source}, which conditions it and hands the
 * stress to the {@code passage} tracker and to each {@code detail}. There it is added to the {@code count}, from which
 * the {@code forecast} is made. A {@code status} and a {@code commit} leave.
 */
package girderwatch.monitor;
