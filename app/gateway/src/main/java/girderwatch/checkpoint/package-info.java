/**
 * The stored state's format: its version, its JSON, and the migrations from older versions.
 *
 * <p>State records enter and JSON text leaves, or the other way round. Every component of such a record gives its stored
 * name in a {@code @JsonProperty}, so Java names can change freely. docs/store-format.md says how to add a value.
 */
package girderwatch.checkpoint;
