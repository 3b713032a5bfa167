/** A store's content as flat tables. An open store enters, and rows leave one at a time, for a file or a download. */
package girderwatch.query.export;
