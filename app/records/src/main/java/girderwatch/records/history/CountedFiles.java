package girderwatch.records.history;

import girderwatch.common.InputException;
import girderwatch.records.history.CountedLedger.Entry;
import girderwatch.records.input.NoDataException;
import girderwatch.records.input.RecordInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Where the ledger's files lie, so that a new file can be compared with their rows and not only with their hashes. */
final class CountedFiles {
    private final Map<FileStamp, RecordInput> inputs = new HashMap<>();

    @FunctionalInterface
    interface Question {
        boolean ask(RecordInput counted) throws IOException;
    }

    void add(FileStamp stamp, RecordInput input) {
        inputs.put(stamp, input);
    }

    void keepOnly(CountedLedger ledger) {
        inputs.keySet().retainAll(ledger.stamps());
    }

    /** The answer from an entry's file; empty if that has gone, has changed or cannot be read now. */
    Optional<Boolean> ask(Entry entry, Question question) {
        RecordInput input = inputs.get(entry.stamp());
        try {
            return input != null
                            && FileStamp.of(entry.stamp().name(), input.file()).equals(entry.stamp())
                    ? Optional.of(question.ask(input))
                    : Optional.empty();
        } catch (IOException | InputException | NoDataException e) {
            return Optional.empty();
        }
    }
}
