/** The commands. Their names, options and JSON are kept compatible; these classes are internal. */
package girderwatch.cli;
