/**
 * Files in and out: strain records in loggers' formats, small tables as people save them, and CSV for spreadsheets.
 * Internal: not part of the Java API.
 *
 * <h2>Ways in</h2>
 *
 * {@link Description} serves {@code info}, {@link StressHistory} serves {@code count}, and {@link FilePlan} opens a
 * {@code file} source. Each reads a {@link Selection}: some columns of some paths. {@link Table} and {@link SpectrumFile}
 * read a small table whole, and {@link CsvWriter} writes one.
 *
 * <h2>The layers of a record, from the bottom</h2>
 *
 * <ol>
 *   <li><b>Bytes.</b> {@code Folder} finds the files, and {@code Packing} takes gzip and zip off them. Each is then an
 *       {@code Input}, which can be read again from its start.
 *   <li><b>Formats.</b> {@code Formats} recognises an input and has its header read into a {@code Recording}: a list of
 *       {@code Column}s, each with a {@code Heading}, and a way to open some of them as {@code Rows}, which fill a
 *       {@code Chunk}. The readers are {@code Campbell}, {@code CatmanBinary}, {@code CatmanText}, {@code Lvm},
 *       {@code Npy}, {@code Rpc3}, {@code Tdms}, {@code Uff} and {@code Workbook}, and for plain text
 *       {@code DelimitedRecord}.
 *   <li><b>One file.</b> A {@code FileReading} streams the {@code ChosenColumns} in runs without a gap. Its {@code Timeline}
 *       finds gaps and duplicates, and a {@code MarkerScreen} finds overflow markers. Both tally in {@link Findings}.
 *   <li><b>Many files.</b> {@code History} reads the files in the order that its {@code Catalogue} gives them. The
 *       {@code Ledger} says what has been counted, and is a source's saved position. {@code RowMatch} and
 *       {@code TimeMatch} find how much of a file repeats it.
 * </ol>
 *
 * <h2>Adding a format</h2>
 *
 * Write a class that reads the header into a {@code Recording}, and add its signature to {@code Formats}. The rows nearly
 * always have one of three shapes, for which the streaming is written already:
 *
 * <ul>
 *   <li><b>A table of text</b> under a header, as in {@code Lvm}. Take the first lines from a {@code TextHead}, say where
 *       the data starts with {@code TextLayout.of}, and hand that to {@code DelimitedRecord}. Its {@code TextRows} split
 *       {@code Lines}, and read cells with {@code NumberParser} and {@code TimeParser}.
 *   <li><b>Binary records of one size</b>, as in {@code Npy}. Give {@code FixedRows} a {@code BinaryField} for each column.
 *   <li><b>Channels stored apart</b>, as in {@code Rpc3}. Give {@code SeriesRows} a {@code StoredSeries} for each.
 * </ul>
 *
 * Read a binary header with a {@code Cursor}, hold every declared size to {@code Limits}, and add a sample to
 * {@code DamagedRecordTest}. Saved positions hold hashes of the rows' times and values, so a change to what a reader gives
 * for a file makes a source count that file again.
 */
package girderwatch.records;
