/**
 * The test of a real gateway behind {@code check --hardware}. A site's configuration enters {@code HardwareCheck}, which
 * reads its converters and times commits to its disk, and a {@code HardwareReport} leaves. Nothing is counted or stored.
 */
package girderwatch.service.hardware;
