/** What leaves conditioning: blocks of live stress with their faults and events, and each channel's status. */
package girderwatch.signal.output;
