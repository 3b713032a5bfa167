/**
 * The formats of laboratory and test-rig software: HBM catman, LabVIEW Measurement, RPC III and universal files.
 */
package girderwatch.records.format.lab;
