/**
 * The pipeline from sample blocks to commits. One thread owns all of its state, and everything else reads immutable
 * records. Internal: not part of the documented API.
 *
 * <h2>A map</h2>
 *
 * <p>Start at {@link girderwatch.monitor.Monitor}. It is built from a {@code SiteSpec} and what was {@code SavedSite}, and gives
 * a {@code SiteStatus} and {@code Commit}s. Other threads reach it through a {@code Gateway}.
 *
 * <dl>
 *   <dt>The site
 *   <dd>{@code SiteDetails} joins each configured detail to its history. {@code WallClock} says whether to believe the clock. The
 *       {@code Journal} collects the {@code SiteEvent}s and the {@code LogEntry}s for the next commit.
 *   <dt>A source
 *   <dd>A {@code SourcePipeline} conditions its blocks, labels them ({@code SampleTimestamps}), keeps its coverage ({@code SourceCoverage}),
 *       and has its {@code StressRouter} hand the stress to its passages and to each {@code DetailPipeline}. That forms
 *       the {@code ChannelSum}, judges the alarms (those on damage and lives in {@code FatigueAlarms}), and
 *       fills a {@code StressTraceBuffer}.
 *   <dt>Passages
 *   <dd>The {@code PassageTracker} finds each {@code Passage}, with a {@code PassageTally} for each detail and a
 *       {@code PassageEnvelope} for the waveform. It waits for its weight in the {@code WeighingQueue}.
 *   <dt>A detail's past
 *   <dd>A {@code DetailTracker} follows one {@code DetailSpec}. It holds the {@code DetailCounter} with its {@code FatigueSums},
 *       the {@code DetailSpectra}, the {@code MonitoredTime} and the {@code InspectionHistory} of inspections, and saves them as a
 *       {@code DetailState}. If the saved {@code DetailDefinition} differs at a start, {@code DetailReassessment} carries the
 *       sums over. {@code DetailRevision} tells a change that is worth a commit from noise.
 *   <dt>A detail's future
 *   <dd>{@code ForecastScheduler} schedules the work. On another thread, a {@code DetailForecaster} repeats the {@code RecentTraffic}
 *       for a {@code MinerForecast} and a {@code CrackForecast}. {@code DetailFigures} joins them with the live sums and the
 *       {@code DetailNotes} into a {@code DetailStatus}.
 *   <dt>Commands
 *   <dd>The {@code CommandAdmission} admits and logs a {@code CommandRequest}, and the {@code CommandRunner} carries out its
 *       {@code OperatorCommand}.
 * </dl>
 *
 * <p>Each record that is named {@code State}, and all that it holds, is stored by the names of its components. Renaming
 * one loses what released stores have under it.
 */
package girderwatch.monitor;
