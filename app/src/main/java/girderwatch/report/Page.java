package girderwatch.report;

import static girderwatch.report.Drawing.escape;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The body of an HTML page. Every string that it is given is text, and never markup. */
final class Page {
    /** A word of more characters may be broken anywhere, so that it cannot push its table off the paper. */
    private static final int LONGEST_WORD = 24;
    /** A table of no more rows is kept on one sheet. */
    private static final int FEW_ROWS = 6;

    private final StringBuilder html = new StringBuilder();

    /** A chart with its heading, and a sentence on how to read it. */
    record Figure(String title, Chart chart, String caption) {}

    void title(String text) {
        element("h1", "", text);
    }

    /** Links to the sections, by their ids. */
    void contents(Map<String, String> sections) {
        html.append("<nav>\n");
        sections.forEach((id, title) -> element("a", " href=\"#" + escape(id) + "\"", title));
        html.append("</nav>\n");
    }

    void section(String id, String title) {
        element("h2", " id=\"" + escape(id) + "\"", title);
    }

    void heading(String text) {
        element("h3", "", text);
    }

    void paragraph(String text) {
        element("p", "", text);
    }

    void lead(String text) {
        element("p", " class=\"lead\"", text);
    }

    void caution(String text) {
        element("p", " class=\"caution\"", text);
    }

    void aside(String text) {
        element("p", " class=\"aside\"", text);
    }

    /** A paragraph that opens with a bold label. */
    void topic(String label, String text) {
        html.append("<p><b>" + escape(label) + ".</b> " + escape(text) + "</p>\n");
    }

    void list(List<String> items) {
        if (!items.isEmpty()) {
            html.append("<ul>\n");
            items.forEach(item -> element("li", "", item));
            html.append("</ul>\n");
        }
    }

    /** Keeps what is written meanwhile on one sheet, if it fits. */
    void together(Runnable content) {
        html.append("<div class=\"together\">\n");
        content.run();
        html.append("</div>\n");
    }

    /** Nothing if there are no rows. What follows a line break in a cell is set small. */
    void table(List<List<String>> rows, String... headings) {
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
    void pairs(Map<String, String> values) {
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
    void figures(List<Figure> figures) {
        for (int i = 0; i + 1 < figures.size(); i += 2) {
            html.append("<div class=\"figures\">\n");
            figures.subList(i, i + 2).forEach(figure -> figure(figure, Drawing.Size.HALF_PAGE));
            html.append("</div>\n");
        }
        if (figures.size() % 2 == 1) {
            wideFigure(figures.get(figures.size() - 1));
        }
    }

    void wideFigure(Figure figure) {
        figure(figure, Drawing.Size.PAGE_WIDE);
    }

    String html() {
        return html.toString();
    }

    private void figure(Figure figure, Drawing.Size size) {
        html.append("<figure>");
        element("b", "", figure.title());
        html.append(figure.chart().svg(size));
        element("figcaption", "", figure.caption());
        html.append("</figure>\n");
    }

    private void cell(String tag, String attributes, String text) {
        boolean unwieldy = Arrays.stream(text.split("\\s", -1)).anyMatch(word -> word.length() > LONGEST_WORD);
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
