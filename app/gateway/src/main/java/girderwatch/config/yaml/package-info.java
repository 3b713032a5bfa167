/**
 * A YAML file enters, and {@link girderwatch.config.yaml.ConfigNode}s leave, which give typed values or an error that names
 * the file, the line and the key. Secrets and network addresses are read here too, since several sections have them.
 */
package girderwatch.config.yaml;
