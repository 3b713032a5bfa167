/**
 * Settings that operators change from afar. A {@code SignedChange} enters and is checked against the operators' keys;
 * {@code RemoteSettings} keeps what has been changed, and lays it over the site's file, which is never written.
 */
package girderwatch.config.remote;
