/** From a figure to its samples. A store and its archive enter; a train's signal, the largest cycles and an audit leave. */
package girderwatch.query.evidence;
