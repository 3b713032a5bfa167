/**
 * The command line: arguments enter, and text or JSON and an exit status leave. {@link girderwatch.cli.Main} finds the
 * command, and each group of the help has a package below this one. A command reads its options, calls a use case in
 * {@code query}, {@code study} or the service, and words the answer. The commands' names, options and JSON are kept
 * compatible; the classes are internal.
 */
package girderwatch.cli;
