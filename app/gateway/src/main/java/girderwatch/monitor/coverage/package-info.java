/**
 * The account of a source's time. The periods of its blocks enter, and what leaves is how much time was counted, quiet or
 * missed, and what is wrong with its pace.
 *
 * <p>For a record, the {@code PeriodBook} keeps each {@code RecordEra} with its gaps, and the {@code SegmentLog} tells
 * whether the logger is triggered by trains, so that its gaps are quiet. {@code RecordRateCheck} and {@code LivePaceCheck}
 * hold the samples against the record's times and against the monotonic clock. {@code ArrivalWatch} notices a followed
 * folder that has fallen silent.
 */
package girderwatch.monitor.coverage;
