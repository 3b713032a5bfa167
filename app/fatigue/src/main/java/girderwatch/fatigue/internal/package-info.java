/** What the other {@code fatigue} packages share. Internal: not part of the documented API. */
package girderwatch.fatigue.internal;
