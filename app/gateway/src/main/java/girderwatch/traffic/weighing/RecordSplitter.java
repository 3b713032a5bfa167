package girderwatch.traffic.weighing;

import girderwatch.traffic.passage.PassageDetector;
import java.util.List;
import java.util.function.Consumer;

/** Cuts a record into a {@link TrainRecording} for each train, where no damage is counted beside it. One thread may call it. */
public final class RecordSplitter {
    private final PassageDetector detector;
    private final WeighingRecorder recorder;
    private final Consumer<TrainRecording> sink;

    /** The detector watches these channels, among which are the layout's. */
    public RecordSplitter(
            WeighingLayout layout,
            List<String> channelIds,
            double rateHz,
            PassageDetector detector,
            Consumer<TrainRecording> sink) {
        this.detector = detector;
        this.sink = sink;
        recorder = new WeighingRecorder(layout, channelIds, rateHz);
    }

    /** Takes the first samples of each channel, which begin at this index. */
    public void accept(double[][] stress, int length, long index) {
        for (int from = 0; from < length; ) {
            int to = detector.scan(stress, from, length, index + from);
            recorder.add(stress, from, to, index + from);
            settle();
            from = to;
        }
    }

    public void gap(long intervals) {
        detector.gap(intervals);
        recorder.skip(intervals);
        settle();
    }

    public void finish() {
        detector.finish();
        settle();
    }

    private void settle() {
        PassageDetector.Edge edge = detector.takeEdge();
        if (edge instanceof PassageDetector.Passed passed) {
            sink.accept(recorder.recording(passed.start(), passed.end()));
        }
        if (edge instanceof PassageDetector.Opened) {
            recorder.keep();
        } else if (edge != null) {
            recorder.release();
        }
    }
}
