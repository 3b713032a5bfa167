/**
 * TLS from PEM files, for every client and server of the gateway. The paths of certificates and keys enter, and an
 * SSLContext leaves. Internal.
 */
package girderwatch.tls;
