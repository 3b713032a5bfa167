/**
 * The pipeline from sample blocks to commits. One thread owns all of its state, and everything else reads immutable
 * records. Internal: not part of the documented API.
 *
 * <h2>A map</h2>
 *
 * <p>Start at {@link girderwatch.monitor.Monitor}. It is built from a {@code SiteSpec} and what was {@code Saved}, and gives
 * a {@code Status} and {@code Commit}s. Other threads reach it through a {@code Gateway}.
 *
 * <dl>
 *   <dt>The site
 *   <dd>{@code Site} joins each configured detail to its history. {@code WallClock} says whether to believe the clock. The
 *       {@code Journal} collects the {@code Event}s and the {@code LogEntry}s for the next commit.
 *   <dt>A source
 *   <dd>A {@code Lane} conditions its blocks, labels them ({@code SampleLabels}), keeps its coverage ({@code SourceRecord}),
 *       and has its {@code StressRouter} hand the stress to its passages and to each {@code WatchedDetail}. That forms
 *       the {@code ChannelSum}, judges the alarms (those on damage and lives in {@code SlowAlarms}), and
 *       fills a {@code TraceRing}.
 *   <dt>Passages
 *   <dd>The {@code PassageLog} finds each {@code Passage}, with a {@code PassageTally} for each detail and a
 *       {@code PassageEnvelope} for the waveform. It waits for its weight in the {@code PassageQueue}.
 *   <dt>A detail's past
 *   <dd>A {@code DetailTracker} follows one {@code DetailSpec}. It holds the {@code DetailCount} with its {@code DetailSums},
 *       the {@code DetailSpectra}, the {@code MonitoredTime} and the {@code DetailHistory} of inspections, and saves them as a
 *       {@code DetailState}. If the saved {@code DetailDefinition} differs at a start, {@code DetailReassessment} carries the
 *       sums over. {@code DetailRevision} tells a change that is worth a commit from noise.
 *   <dt>A detail's future
 *   <dd>{@code Forecasts} schedules the work. On another thread, a {@code DetailSnapshot} repeats the {@code RecentTraffic}
 *       for a {@code MinerForecast} and a {@code CrackForecast}. {@code DetailReport} joins them with the live sums and the
 *       {@code DetailNotes} into a {@code DetailStatus}.
 *   <dt>Commands
 *   <dd>The {@code RequestDesk} admits and logs a {@code Request}, and the {@code CommandRunner} carries out its
 *       {@code Command}.
 * </dl>
 *
 * <p>Each record that is named {@code State}, and all that it holds, is stored by the names of its components. Renaming
 * one loses what released stores have under it.
 */
package girderwatch.monitor;
