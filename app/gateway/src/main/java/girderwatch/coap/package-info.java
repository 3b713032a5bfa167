/**
 * The status over CoAP, for thin links. The monitor's snapshots enter, and leave as JSON or SenML, on request or to
 * observers. Internal: only the resources and their formats are kept compatible.
 */
package girderwatch.coap;
