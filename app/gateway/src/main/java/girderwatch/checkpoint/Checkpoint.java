package girderwatch.checkpoint;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.std.NumberDeserializers;
import com.fasterxml.jackson.databind.module.SimpleModule;
import girderwatch.common.Json;
import java.io.IOException;

/** Turns state into the JSON that is stored, and back. Every double is kept exactly. Any thread may call it. */
public final class Checkpoint {
    /** The format that this release writes, of the state and of the store's tables alike. */
    public static final int FORMAT = 2;

    /** A double that an older release did not store reads as NaN, since 0 would pass for a measurement. */
    static final ObjectMapper JSON = Json.mapper(new JsonFactory())
            .registerModule(new SimpleModule()
                    .addDeserializer(
                            double.class, new NumberDeserializers.DoubleDeserializer(double.class, Double.NaN) {
                                @Override
                                public Double getAbsentValue(DeserializationContext context) {
                                    return Double.NaN;
                                }
                            }));

    private Checkpoint() {}

    public static String write(Object value) {
        try {
            return JSON.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("cannot be stored: " + e.getMessage(), e);
        }
    }

    public static <T> T read(String json, Class<T> type) {
        try {
            return JSON.readValue(json, type);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("the stored " + type.getName() + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** A parser whose locations are offsets into the text. */
    public static JsonParser parser(String json) throws IOException {
        return JSON.createParser(json.toCharArray());
    }
}
