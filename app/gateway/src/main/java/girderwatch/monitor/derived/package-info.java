/**
 * Details whose stress no one gauge gives. For places without a gauge, each weighed train enters {@code TrainAtPlaces}, and
 * the stress at the worst place leaves the {@code PlaceLedger}. For a rosette, its three channels enter {@code
 * CriticalPlanes}, and the weights of the worst plane leave.
 *
 * <p>Either way the detail is counted once, on whichever place or plane is the worst so far. That sum is never below the
 * worst one's own, and equals it while the worst stays the same.
 */
package girderwatch.monitor.derived;
