/** The commands that change a site's state or history, through the running service or on its store. */
package girderwatch.cli.operate;
