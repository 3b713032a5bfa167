/** Events enter and get their {@code seq} and {@code epoch}. They leave as messages, until the broker confirms them. */
package girderwatch.store.outbox;
