/**
 * Lines and cells of text. Bytes enter; cells, numbers and times leave, with nothing allocated for an ordinary row.
 */
package girderwatch.records.format.cell;
