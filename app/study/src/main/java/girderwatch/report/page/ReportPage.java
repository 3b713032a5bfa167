package girderwatch.report.page;

import static girderwatch.report.chart.ChartLayout.escape;

import girderwatch.report.chart.Chart;
import girderwatch.report.chart.ChartLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The body of an HTML page. Every string that it is given is text, and never markup. */
public final class ReportPage {
    /** A word of more characters may be broken anywhere, so that it cannot push its table off the paper. */
    private static final int MAX_WORD_LENGTH = 24;
    /** A table of no more rows is kept on one sheet. */
    private static final int FEW_ROWS = 6;

    private final StringBuilder html = new StringBuilder();

    /** A chart with its heading, and a sentence on how to read it. */
    public record Figure(String title, Chart chart, String caption) {}

    public void title(String text) {
        element("h1", "", text);
    }

    /** Links to the sections, by their ids. */
    public void contents(Map<String, String> sections) {
        html.append("<nav>\n");
        sections.forEach((id, title) -> element("a", " href=\"#" + escape(id) + "\"", title));
        html.append("</nav>\n");
    }

    public void section(String id, String title) {
        element("h2", " id=\"" + escape(id) + "\"", title);
    }

    public void heading(String text) {
        element("h3", "", text);
    }

    public void paragraph(String text) {
        element("p", "", text);
    }

    public void lead(String text) {
        element("p", " class=\"lead\"", text);
    }

    public void caution(String text) {
        element("p", " class=\"caution\"", text);
    }

    public void aside(String text) {
        element("p", " class=\"aside\"", text);
    }

    /** A paragraph that opens with a bold label. */
    public void topic(String label, String text) {
        html.append("<p><b>" + escape(label) + ".</b> " + escape(text) + "</p>\n");
    }

    public void list(List<String> items) {
        if (!items.isEmpty()) {
            html.append("<ul>\n");
            items.forEach(item -> element("li", "", item));
            html.append("</ul>\n");
        }
    }

    /** Keeps what is written meanwhile on one sheet, if it fits. */
    public void together(Runnable content) {
        html.append("<div class=\"together\">\n");
        content.run();
        html.append("</div>\n");
    }

    /** Nothing if there are no rows. What follows a line break in a cell is set small. */
    public void table(List<List<String>> rows, String... headings) {
        if (rows.isEmpty()) {
            return;
        }
        html.append(rows.size() <= FEW_ROWS ? "<div class=\"table together\">" : "<div class=\"table\">");
        html.append("<table><thead><tr>");
        Arrays.stream(headings).forEach(heading -> cell("th", " scope=\"col\"", heading));
        html.append("</tr></thead><tbody>\n");
        for (List<String> row : rows) {
            html.append("<tr>");
            row.forEach(text -> cell("td", "", text));
            html.append("</tr>\n");
        }
        html.append("</tbody></table></div>\n");
    }

    /** A table of names and their values. */
    public void pairs(Map<String, String> values) {
        html.append("<table class=\"pairs\">\n");
        values.forEach((name, value) -> {
            html.append("<tr>");
            cell("th", " scope=\"row\"", name);
            cell("td", "", value);
            html.append("</tr>\n");
        });
        html.append("</table>\n");
    }

    /** Two to a row; one that is left over takes the whole width. */
    public void figures(List<Figure> figures) {
        for (int i = 0; i + 1 < figures.size(); i += 2) {
            html.append("<div class=\"figures\">\n");
            figures.subList(i, i + 2).forEach(figure -> figure(figure, ChartLayout.Size.HALF_PAGE));
            html.append("</div>\n");
        }
        if (figures.size() % 2 == 1) {
            wideFigure(figures.get(figures.size() - 1));
        }
    }

    public void wideFigure(Figure figure) {
        figure(figure, ChartLayout.Size.PAGE_WIDE);
    }

    public String html() {
        return html.toString();
    }

    private void figure(Figure figure, ChartLayout.Size size) {
        html.append("<figure>");
        element("b", "", figure.title());
        html.append(figure.chart().svg(size));
        element("figcaption", "", figure.caption());
        html.append("</figure>\n");
    }

    private void cell(String tag, String attributes, String text) {
        boolean unwieldy = Arrays.stream(text.split("\\s", -1)).anyMatch(word -> word.length() > MAX_WORD_LENGTH);
        String[] lines = text.split("\n", 2);
        String style = unwieldy ? " class=\"long\"" : text.matches("\\S*-\\S*\\s*") ? " class=\"word\"" : "";
        html.append("<" + tag + attributes + style + ">" + escape(lines[0]));
        if (lines.length > 1 && !lines[1].isBlank()) {
            html.append(" <small>" + escape(lines[1]) + "</small>");
        }
        html.append("</" + tag + ">");
    }

    private void element(String tag, String attributes, String text) {
        html.append("<" + tag + attributes + ">" + escape(text) + "</" + tag + ">\n");
    }
}
