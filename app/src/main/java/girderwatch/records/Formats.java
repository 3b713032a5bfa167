package girderwatch.records;

import java.io.IOException;

/** Recognises a record by its content, whatever its file is called. */
final class Formats {
    private Formats() {}

    /**
     * Reads a record's header.
     *
     * @throws NoData if it holds no rows
     */
    static Recording open(Input input, ReadOptions options) throws IOException {
        byte[] head = input.head(512);
        if (head.length == 0) {
            throw new NoData(input, "the file is empty");
        } else if (Input.startsWith(head, Npy.MAGIC)) {
            return Npy.open(input);
        }
        Sample sample = new Sample(input);
        if (sample.isBinary()) {
            throw input.error("not a record in a known format");
        }
        return Delimited.open(sample, options);
    }
}
