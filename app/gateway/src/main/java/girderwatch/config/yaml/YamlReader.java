package girderwatch.config.yaml;

import girderwatch.common.InputException;
import girderwatch.records.input.TextDecoding;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/** Parses YAML into {@link ConfigNode}s. Every scalar stays text, so an id such as {@code no} or {@code 010} is kept as typed. */
public final class YamlReader {
    private static final int MAX_BYTES = 1 << 20;
    private static final int MAX_ALIASES = 2000;
    private static final Pattern LAYOUT_SPACE = Pattern.compile("(?m)(^|[:,-])[ \\u00A0]+");

    private YamlReader() {}

    public static ConfigNode read(Path file) {
        return parse(file, TextDecoding.read(file, MAX_BYTES));
    }

    /** Parses text as if it stood in that file, which messages name and paths are relative to. */
    public static ConfigNode parse(Path file, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setMergeOnCompose(true);
        try {
            if (text.contains("*")) {
                refuseLoops(file, parser(text, options));
            }
            var root = new Composer(parser(text, options), new Resolver(), options).getSingleNode();
            if (root == null) {
                throw InputException.in(file, "the file is empty");
            }
            return new ConfigNode(file, "", 1, root);
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw InputException.at(file, mark == null ? 1 : mark.getLine() + 1, "not valid YAML: " + problem(e));
        } catch (YAMLException e) {
            throw InputException.in(file, "not valid YAML: " + e.getMessage());
        }
    }

    private static Parser parser(String text, LoaderOptions options) {
        return new ParserImpl(new StreamReader(new StringReader(plainSpaces(text))), options);
    }

    /** An alias inside its own anchor has no end, and merging it would never return. */
    private static void refuseLoops(Path file, Parser parser) {
        List<String> open = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            Event event = parser.getEvent();
            if (event instanceof CollectionStartEvent start) {
                open.add(Objects.requireNonNullElse(start.getAnchor(), ""));
            } else if (event instanceof CollectionEndEvent) {
                open.remove(open.size() - 1);
            } else if (event instanceof AliasEvent alias && open.contains(alias.getAnchor())) {
                throw InputException.at(
                        file,
                        alias.getStartMark().getLine() + 1,
                        "the alias *" + alias.getAnchor() + " is inside its own anchor");
            }
        }
    }

    /** With the line on which the construct began, for an open bracket or quote shows only further on. */
    private static String problem(MarkedYAMLException e) {
        Mark start = e.getContextMark();
        return e.getContext() == null || start == null
                ? e.getProblem()
                : e.getContext() + " from line " + (start.getLine() + 1) + ", " + e.getProblem();
    }

    /** Text copied from a page or a letter has no-break spaces where YAML needs plain ones: in indents, and after keys. */
    private static String plainSpaces(String text) {
        return LAYOUT_SPACE.matcher(text).replaceAll(spaces -> spaces.group().replace('\u00A0', ' '));
    }
}
