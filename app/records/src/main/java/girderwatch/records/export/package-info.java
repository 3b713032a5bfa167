/**
 * Tables out. Rows of SI values enter as a {@link girderwatch.records.export.DataTable}, and CSV, JSON, Excel or
 * MATLAB files leave, in SI or US units. Users' text stays text in each.
 */
package girderwatch.records.export;
