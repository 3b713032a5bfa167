/** Charts for the report and for the commands' {@code --plot}. Series of numbers enter, and SVG leaves. */
package girderwatch.report.chart;
