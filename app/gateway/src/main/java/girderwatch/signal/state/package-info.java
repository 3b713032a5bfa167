/** What is stored of a channel, by name. Each stage's working values enter, and leave as one record for the store. */
package girderwatch.signal.state;
