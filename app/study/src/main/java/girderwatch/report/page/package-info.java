/**
 * How a report looks. Text, tables and charts enter as blocks, and leave as HTML through the jte templates in {@code
 * src/main/jte}, which are compiled with the build and escape every string.
 */
package girderwatch.report.page;
