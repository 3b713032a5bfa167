/** The commands that work out a detail's life under its stored traffic or under another. */
package girderwatch.cli.life;
