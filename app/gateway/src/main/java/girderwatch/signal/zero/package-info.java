/** Finds and tracks the level that means no live load. Filtered levels enter, and live stress leaves. */
package girderwatch.signal.zero;
