/** Readings enter, and leave screened and filtered, together with the periods in which the gauge is at rest. */
package girderwatch.signal.filter;
