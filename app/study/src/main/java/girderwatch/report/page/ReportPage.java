package girderwatch.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import girderwatch.report.chart.Chart;
import girderwatch.report.chart.ChartLayout;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Collects a report's blocks, and renders them as one HTML page. Every string that it is given is text, never markup. */
public final class ReportPage {
    /** A table of no more rows is kept on one sheet. */
    private static final int FEW_ROWS = 6;

    private List<ReportBlock> blocks = new ArrayList<>();

    /** A chart with its heading, and a sentence on how to read it. */
    public record Figure(String title, Chart chart, String caption) {}

    public void add(ReportBlock block) {
        blocks.add(block);
    }

    public void heading(String text) {
        add(new ReportBlock.Heading(text));
    }

    public void paragraph(String text) {
        add(new ReportBlock.Paragraph("", text));
    }

    public void lead(String text) {
        add(new ReportBlock.Paragraph("lead", text));
    }

    public void caution(String text) {
        add(new ReportBlock.Paragraph("caution", text));
    }

    public void aside(String text) {
        add(new ReportBlock.Paragraph("aside", text));
    }

    /** Adds a paragraph that opens with a bold label. */
    public void topic(String label, String text) {
        add(new ReportBlock.Topic(label, text));
    }

    public void list(List<String> items) {
        if (!items.isEmpty()) {
            add(new ReportBlock.Bullets(items));
        }
    }

    /** Keeps what is added meanwhile on one sheet, if it fits. */
    public void together(Runnable content) {
        List<ReportBlock> outer = blocks;
        blocks = new ArrayList<>();
        content.run();
        outer.add(new ReportBlock.Group("together", blocks));
        blocks = outer;
    }

    /** Adds nothing if there are no rows. What follows a line break in a cell is set small. */
    public void table(List<List<String>> rows, String... headings) {
        if (!rows.isEmpty()) {
            String style = rows.size() <= FEW_ROWS ? "table together" : "table";
            add(new ReportBlock.Table(
                    style,
                    cells(List.of(headings)),
                    rows.stream().map(ReportPage::cells).toList()));
        }
    }

    /** Adds a table of names and their values. */
    public void pairs(Map<String, String> values) {
        add(new ReportBlock.Pairs(values.entrySet().stream()
                .map(pair -> cells(List.of(pair.getKey(), pair.getValue())))
                .toList()));
    }

    /** Adds figures two to a row. One that is left over takes the whole width. */
    public void figures(List<Figure> figures) {
        for (int i = 0; i + 1 < figures.size(); i += 2) {
            add(new ReportBlock.Group(
                    "figures",
                    figures.subList(i, i + 2).stream()
                            .map(figure -> draw(figure, ChartLayout.Size.HALF_PAGE))
                            .toList()));
        }
        if (figures.size() % 2 == 1) {
            wideFigure(figures.get(figures.size() - 1));
        }
    }

    public void wideFigure(Figure figure) {
        add(draw(figure, ChartLayout.Size.PAGE_WIDE));
    }

    public String html(String site) {
        StringOutput html = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html)
                .render("report.jte", Map.of("site", site, "styleSheet", styleSheet(site), "blocks", blocks), html);
        // HTML has no escape for a control character or half a surrogate pair.
        return html.toString().replaceAll("[\\x00-\\x09\\x0B-\\x1F\\p{Cs}\\x{FFFE}\\x{FFFF}]", " ");
    }

    /** The footer's text is a string in the style sheet, where HTML's escapes mean nothing. */
    private static String styleSheet(String site) {
        try (InputStream css = Objects.requireNonNull(ReportPage.class.getResourceAsStream("report.css"))) {
            return new String(css.readAllBytes(), UTF_8).replace("SITE", site.replaceAll("[^\\p{L}\\p{N}_.-]", ""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static ReportBlock draw(Figure figure, ChartLayout.Size size) {
        return new ReportBlock.Drawing(figure.title(), figure.chart().svg(size), figure.caption());
    }

    private static List<ReportBlock.Cell> cells(List<String> row) {
        return row.stream().map(ReportBlock.Cell::of).toList();
    }
}
