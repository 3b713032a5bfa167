/**
 * The options that several commands share. Typed text enters, and checked values leave, or an error that names the
 * option.
 */
package girderwatch.cli.option;
