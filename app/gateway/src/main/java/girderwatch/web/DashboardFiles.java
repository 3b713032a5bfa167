package girderwatch.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** The dashboard's files, from the jar. They hold nothing about the site, so they need no token. */
final class DashboardFiles {
    private static final Pattern NAME = Pattern.compile("/[a-z-]+\\.([a-z]+)");
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARY =
            Map.of("/uplot.js", UPLOT + "uPlot.iife.min.js", "/uplot.css", UPLOT + "uPlot.min.css");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "svg", "image/svg+xml");

    private DashboardFiles() {}

    static HttpReply get(String path) {
        return get(path, "/web");
    }

    /** From the first of these folders that has it. */
    static HttpReply get(String path, String... folders) {
        String file = path.equals("/") ? "/index.html" : path;
        Matcher name = NAME.matcher(file);
        String type = name.matches() ? TYPES.get(name.group(1)) : null;
        try (InputStream in = type == null
                ? null
                : Stream.of(folders)
                        .map(folder ->
                                DashboardFiles.class.getResourceAsStream(LIBRARY.getOrDefault(file, folder + file)))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null)) {
            if (type == null || in == null) {
                throw new HttpRefusal(404, "there is no such path");
            }
            byte[] body = in.readAllBytes();
            CRC32 sum = new CRC32();
            sum.update(body);
            return HttpReply.of(type, body)
                    .with(200, Map.of("Cache-Control", "no-cache", "ETag", "W/\"" + sum.getValue() + "\""));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
