/** Traffic that no gauge has seen. Past eras and future scenarios enter, and each detail's damage and lives leave. */
package girderwatch.study.scenario;
