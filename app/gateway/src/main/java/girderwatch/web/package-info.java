/** Internal: the HTTP server, with its JSON API, its metrics and the files of the dashboard. */
package girderwatch.web;
