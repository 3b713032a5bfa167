/**
 * The archive of raw samples: a folder with a file for each recording. Chunks of samples enter through
 * {@link girderwatch.store.archive.ArchiveWriter}, are packed without loss, and leave through
 * {@link girderwatch.store.archive.ArchiveFolder}. docs/archive.md describes the files.
 */
package girderwatch.store.archive;
