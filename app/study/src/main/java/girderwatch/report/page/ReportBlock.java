package girderwatch.report.page;

import java.util.Arrays;
import java.util.List;

/** One block of a report, as the template {@code blocks.jte} takes it. A {@code style} is a class of the style sheet. */
public sealed interface ReportBlock {
    record Title(String text) implements ReportBlock {}

    record Contents(List<Section> sections) implements ReportBlock {}

    record Section(String id, String title) implements ReportBlock {}

    record Heading(String text) implements ReportBlock {}

    record Paragraph(String style, String text) implements ReportBlock {}

    record Topic(String label, String text) implements ReportBlock {}

    record Bullets(List<String> items) implements ReportBlock {}

    record Table(String style, List<Cell> headings, List<List<Cell>> rows) implements ReportBlock {}

    record Pairs(List<List<Cell>> rows) implements ReportBlock {}

    record Drawing(String title, String svg, String caption) implements ReportBlock {}

    record Group(String style, List<ReportBlock> blocks) implements ReportBlock {}

    /** A table's cell, whose note is set small under its text. */
    record Cell(String style, String text, String note) {
        /** A longer word may be broken anywhere, so that it cannot push its table off the paper. */
        private static final int MAX_WORD_LENGTH = 24;

        /** What follows a line break becomes the note. */
        static Cell of(String content) {
            boolean unwieldy =
                    Arrays.stream(content.split("\\s", -1)).anyMatch(word -> word.length() > MAX_WORD_LENGTH);
            String style = unwieldy ? "long" : content.matches("\\S*-\\S*\\s*") ? "word" : "";
            String[] lines = content.split("\n", 2);
            return new Cell(style, lines[0], lines.length > 1 ? lines[1] : "");
        }
    }
}
