/** Wording for a terminal. Statuses, alarms and trains enter, and aligned text in the reader's units leaves. */
package girderwatch.cli.text;
