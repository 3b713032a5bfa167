/**
 * What people ask of the monitor. A {@code CommandRequest} enters, {@code CommandAdmission} checks and logs it, the
 * {@code CommandRunner} carries it out, and a {@code CommandReply} leaves.
 */
package girderwatch.monitor.command;
