/** CoAP endpoints with pre-shared keys, and the server that nodes post to. Internal: not part of the documented API. */
package girderwatch.bridge.coap;
