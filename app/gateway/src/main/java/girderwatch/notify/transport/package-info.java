/**
 * The ways in which a message leaves: e-mail, a webhook and a command. A finished {@link
 * girderwatch.notify.transport.Notification} enters, and one attempt is made to deliver it; retrying is the caller's job.
 */
package girderwatch.notify.transport;
