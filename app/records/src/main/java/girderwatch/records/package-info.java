/**
 * Files in and out: strain records in loggers' formats, small tables as people save them, and CSV for spreadsheets.
 * Internal: not part of the Java API.
 *
 * <h2>Ways in</h2>
 *
 * {@link RecordDescription} serves {@code info}, {@link StressHistory} serves {@code count}, and {@code FileSourcePlan} opens a
 * {@code file} source. Each reads a {@code RecordSelection}: some columns of some paths. {@code SmallTable} and {@code SpectrumFile}
 * read a small table whole, and {@code SafeCsvWriter} writes one.
 *
 * <h2>The layers of a record, from the bottom</h2>
 *
 * <ol>
 *   <li><b>Bytes.</b> {@code RecordFolder} finds the files, and {@code Unpacker} takes gzip and zip off them. Each is then an
 *       {@code RecordInput}, which can be read again from its start.
 *   <li><b>Formats.</b> {@code RecordFormats} recognises an input and has its header read into a {@code OpenedRecord}: a list of
 *       {@code RecordColumn}s, each with a {@code ColumnHeading}, and a way to open some of them as {@code RowReader}, which fill a
 *       {@code RowChunk}. The readers are {@code CampbellFormat}, {@code CatmanBinaryFormat}, {@code CatmanTextFormat}, {@code LvmFormat},
 *       {@code NpyFormat}, {@code Rpc3Format}, {@code TdmsFormat}, {@code UffFormat} and {@code XlsxFormat}, and for plain text
 *       {@code DelimitedText}.
 *   <li><b>One file.</b> A {@code FileReading} streams the {@code ChosenColumns} in runs without a gap. Its {@code RowTimeline}
 *       finds gaps and duplicates, and a {@code MarkerScreen} finds overflow markers. Both tally in {@code RecordFindings}.
 *   <li><b>Many files.</b> {@code RecordHistory} reads the files in the order that its {@code RecordCatalogue} gives them. The
 *       {@code CountedLedger} says what has been counted, and is a source's saved position. {@code RepeatedRowMatcher} and
 *       {@code TimeOverlapMatcher} find how much of a file repeats it.
 * </ol>
 *
 * <h2>Adding a format</h2>
 *
 * Write a class that reads the header into a {@code OpenedRecord}, and add its signature to {@code RecordFormats}. The rows nearly
 * always have one of three shapes, for which the streaming is written already:
 *
 * <ul>
 *   <li><b>A table of text</b> under a header, as in {@code LvmFormat}. Take the first lines from a {@code TextPreview}, say where
 *       the data starts with {@code TextLayout.of}, and hand that to {@code DelimitedText}. Its {@code TextRowReader} split
 *       {@code LineSplitter}, and read cells with {@code NumberParser} and {@code TimeParser}.
 *   <li><b>Binary records of one size</b>, as in {@code NpyFormat}. Give {@code FixedSizeRowReader} a {@code BinaryField} for each column.
 *   <li><b>Channels stored apart</b>, as in {@code Rpc3Format}. Give {@code ChannelRowReader} a {@code BinaryChannelReader} for each.
 * </ul>
 *
 * Read a binary header with a {@code ByteCursor}, hold every declared size to {@code RecordLimits}, and add a sample to
 * {@code DamagedRecordTest}. Saved positions hold hashes of the rows' times and values, so a change to what a reader gives
 * for a file makes a source count that file again.
 */
package girderwatch.records;
