/**
 * A site's YAML file enters, and typed settings leave: {@link girderwatch.config.SiteConfig} for any command, and
 * {@link girderwatch.config.Wiring} for one that reads the sources. Nothing outside this package and its rooms sees YAML,
 * apart from the files and sections that only desk commands read.
 *
 * <p>Each section has one class. To add a key, name it in that class's {@code allow} list, read it there with a method of
 * {@link girderwatch.config.yaml.ConfigNode}, and hand the value to the settings that the class returns. The message for
 * a wrong value, with its file, line and key, comes from the node.
 */
package girderwatch.config;
