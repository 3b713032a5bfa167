package girderwatch.cli.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SequenceWriter;
import girderwatch.common.Json;
import girderwatch.monitor.status.Passage;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Keeps an analysis's passages in files until its status is known, so that any number of them fits in memory. */
final class PassageSpool implements Closeable {
    private static final ObjectMapper JSON = Json.mapper(new JsonFactory());

    interface Reader {
        void accept(Passage passage) throws IOException;
    }

    private record Spool(Path file, SequenceWriter writer) {}

    private final Path folder;
    private final Map<String, Spool> bySource = new TreeMap<>();

    PassageSpool(Path folder) {
        this.folder = folder;
    }

    /** Each source's passages must come in their order. */
    void add(Passage passage) {
        try {
            Spool spool = bySource.get(passage.source());
            if (spool == null) {
                Path file = folder.resolve(bySource.size() + ".json");
                spool = new Spool(
                        file, JSON.writer().withRootValueSeparator("\n").writeValues(file.toFile()));
                bySource.put(passage.source(), spool);
            }
            spool.writer.write(passage);
        } catch (IOException e) {
            throw new UncheckedIOException("the trains cannot be kept in " + folder + ": " + e.getMessage(), e);
        }
    }

    /** Gives them back source by source. None can be added afterwards. */
    void drain(Reader reader) throws IOException {
        close();
        for (Spool spool : bySource.values()) {
            try (MappingIterator<Passage> passages =
                    JSON.readerFor(Passage.class).readValues(spool.file.toFile())) {
                while (passages.hasNextValue()) {
                    reader.accept(passages.nextValue());
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Spool spool : bySource.values()) {
            spool.writer.close();
        }
    }
}
