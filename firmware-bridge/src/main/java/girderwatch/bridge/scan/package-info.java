/** What all live sources share: blocks, recovery, and a true count of time. Internal: not part of the documented API. */
package girderwatch.bridge.scan;
