package girderwatch.records.input;

import girderwatch.common.InputException;

/** A file holds no record, or none yet. That is a fault in a file named by itself, and a note in a folder. */
public final class NoDataException extends RuntimeException {
    public NoDataException(RecordInput input, String cause) {
        super(input.name() + ": " + cause);
    }

    public InputException refusal() {
        return new InputException(String.valueOf(getMessage()), this);
    }
}
