/** The status over CoAP, for thin links. Internal: only the resources and their formats are kept compatible. */
package girderwatch.coap;
