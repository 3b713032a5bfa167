/**
 * Turns a file's bytes into columns. A {@code RecordInput} enters {@link girderwatch.records.format.RecordFormats}, and an
 * {@code OpenedRecord} leaves: a list of columns, and a way to stream some of them. Each family of formats has a package
 * below this one, and {@code binary}, {@code text} and {@code cell} hold what they share.
 *
 * <h2>Adding a format</h2>
 *
 * <ol>
 *   <li>Write a class with {@code recognises(String start)} and {@code open(file, options)}, which reads the header. The
 *       rows nearly always have one of three shapes, for which the streaming is written already:
 *       <ul>
 *         <li><b>A table of text</b> under a header, as in {@code Toa5Format}. Say where the data start with
 *             {@code TextLayout.of}, and hand that to {@code DelimitedText}.
 *         <li><b>Binary records of one size</b>, as in {@code CampbellFormat}. Give {@code FixedSizeRowReader} a
 *             {@code BinaryField} for each column.
 *         <li><b>Channels stored apart</b>, as in {@code Rpc3Format}. Give {@code ChannelRowReader} a
 *             {@code BinaryChannelReader} for each.
 *       </ul>
 *       Read a binary header with a {@code ByteCursor}, hold every declared size to {@code RecordLimits}, and call a
 *       library through {@code LibraryCall}.
 *   <li>Add one line to a list in {@code RecordFormats}.
 *   <li>Add a sample to {@code RecordSamples} and {@code DamagedRecordTest}, and a test of its values to
 *       {@code LoggerFormatsTest}.
 *   <li>Name it in the help of {@code InfoCommand} and in the table of {@code docs/records.md}.
 * </ol>
 *
 * <p>Saved positions hold hashes of the rows' times and values, so a change to what a reader gives for a file makes a source
 * count that file again, unless the record also offers its former reading.
 */
package girderwatch.records.format;
