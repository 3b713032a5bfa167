package girderwatch.query.export;

import com.fasterxml.jackson.core.JsonGenerator;
import girderwatch.common.Json;
import girderwatch.records.export.SafeCsvWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Flat rows, streamed as CSV or as a JSON list of objects whose keys are the columns. */
public record ExportTable(List<String> columns, Consumer<Rows> content) {
    @FunctionalInterface
    interface Rows {
        void add(@Nullable Object... cells);
    }

    /** A table whose columns are named in one string, with spaces between. */
    static ExportTable of(String columns, Consumer<Rows> content) {
        return new ExportTable(List.of(columns.split(" ", -1)), content);
    }

    public void writeCsv(Writer out) throws IOException {
        SafeCsvWriter csv = new SafeCsvWriter(out);
        csv.row(columns);
        content.accept(csv::row);
        csv.flush();
    }

    public void writeJson(Writer out) throws IOException {
        try (JsonGenerator json = Json.published().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                    .disable(JsonGenerator.Feature.AUTO_CLOSE_JSON_CONTENT)
                    .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM);
            json.writeStartArray();
            content.accept(cells -> object(json, cells));
            json.writeEndArray();
        }
        out.write('\n');
        out.flush();
    }

    private void object(JsonGenerator json, @Nullable Object[] cells) {
        try {
            json.writeStartObject();
            for (int i = 0; i < cells.length; i++) {
                json.writeObjectField(columns.get(i), cells[i]);
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
