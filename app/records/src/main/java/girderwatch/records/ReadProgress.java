package girderwatch.records;

/** Told how far a long reading has come, after every few thousand rows. */
@FunctionalInterface
public interface ReadProgress {
    ReadProgress NONE = (file, files, rows) -> {};

    /**
     * Reports the rows read so far.
     *
     * @param file the number of the file being read, from 1
     */
    void at(int file, int files, long rows);
}
