/**
 * The sections {@code mqtt}, {@code http} and {@code coap} enter, and their settings leave as
 * {@link girderwatch.config.outlet.Outlets}. Secrets and certificates are read from their files, but no network is used.
 */
package girderwatch.config.outlet;
