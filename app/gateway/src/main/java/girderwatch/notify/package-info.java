/**
 * Gets alarms to people. A site's alarms enter at each commit; the {@link girderwatch.notify.Notifier} decides for each
 * route who is told what and when, words the message, and tries until it has left. What is still to be sent leaves as
 * state for the caller to store. Nothing here knows the monitor or the store, so a fleet's collector can use it too.
 */
package girderwatch.notify;
