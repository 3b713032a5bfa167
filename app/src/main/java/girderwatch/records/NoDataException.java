package girderwatch.records;

import girderwatch.common.InputException;

/** A file holds no record, or none yet. That is a fault in a file named by itself, and a note in a folder. */
final class NoDataException extends RuntimeException {
    NoDataException(Input input, String cause) {
        super(input.name() + ": " + cause);
    }

    InputException refusal() {
        return new InputException(String.valueOf(getMessage()), this);
    }
}
