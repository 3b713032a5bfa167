/**
 * The fleet's page. Requests enter through the gateway's web server, and the database's views leave as JSON. Levels, findings
 * and their order are the gateways' own. The page's files are the resources under {@code fleet-web}.
 */
package girderwatch.fleet.page;
