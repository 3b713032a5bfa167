/**
 * Small tables that are read whole, such as spectra, axle lists and test results. A path enters, and rows of quantities leave.
 */
package girderwatch.records.table;
