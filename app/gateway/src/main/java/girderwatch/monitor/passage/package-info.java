/**
 * Trains. One source's stress enters the {@code PassageTracker}, and a {@code Passage} leaves for the journal, with what
 * it did to each detail. In between it waits in the {@code WeighingQueue}, while a {@code WeighingJob} runs on another
 * thread.
 */
package girderwatch.monitor.passage;
