/**
 * The questions that the command line, the dashboard and the report all ask of a store. An open store enters, and
 * immutable answers in SI units leave. Nothing here writes to the store or words an answer.
 */
package girderwatch.query;
