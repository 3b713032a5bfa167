package girderwatch.bridge.node;

import com.fasterxml.jackson.core.Base64Variants;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a SenML pack (RFC 8428) in JSON or CBOR, and resolves its base fields. Any thread may call {@link #read}. */
final class Senml {
    private static final int VERSION = 10;
    private static final int MAX_NAME_LENGTH = 128;
    private static final int MAX_RECORDS = 8192;
    private static final StreamReadConstraints LIMITS = StreamReadConstraints.builder()
            .maxNestingDepth(8)
            .maxNumberLength(64)
            .build();

    /** Field names are not remembered between packs, so that a node cannot fill the heap with them. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(LIMITS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    private static final JsonFactory CBOR = CBORFactory.builder()
            .streamReadConstraints(LIMITS)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build();

    /**
     * A resolved record.
     *
     * @param unit empty if it has none
     * @param value null if it has no number
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared; copying the samples would only cost time.
    record Entry(
            String name, String unit, double time, @Nullable Double value, byte @Nullable [] data) {}

    private final JsonParser parser;
    private String baseName = "";
    private String baseUnit = "";
    private double baseTime;
    private double baseValue;

    private Senml(JsonParser parser) {
        this.parser = parser;
    }

    /** A pack is an array, whose first byte in CBOR is never one that JSON can start with. */
    static List<Entry> read(byte[] payload) throws RefusedMessageException {
        boolean cbor = payload.length > 0 && payload[0] < 0 && payload[0] != (byte) 0xEF;
        try (JsonParser parser = (cbor ? CBOR : JSON).createParser(payload)) {
            return new Senml(parser).pack();
        } catch (IOException | RuntimeException e) {
            // Jackson reports some damaged CBOR with unchecked exceptions.
            throw RefusedMessageException.malformed("the payload is not valid " + (cbor ? "CBOR" : "JSON"));
        }
    }

    private List<Entry> pack() throws IOException, RefusedMessageException {
        List<Entry> entries = new ArrayList<>();
        if (parser.nextToken() == JsonToken.START_ARRAY) {
            while (parser.nextToken() == JsonToken.START_OBJECT) {
                if (entries.size() == MAX_RECORDS) {
                    throw new RefusedMessageException(
                            RefusedMessageException.Reason.TOO_LARGE, "a pack has at most " + MAX_RECORDS + " records");
                }
                entries.add(entry());
            }
        }
        if (parser.currentToken() != JsonToken.END_ARRAY || parser.nextToken() != null) {
            throw RefusedMessageException.malformed("a SenML pack is one array of records");
        }
        return entries;
    }

    /** Each field has a name in JSON and a number in CBOR. */
    private Entry entry() throws IOException, RefusedMessageException {
        String name = "";
        String unit = null;
        double time = 0;
        Double value = null;
        byte[] data = null;
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String field = parser.currentName();
            parser.nextToken();
            switch (field) {
                case "bver", "-1" -> checkVersion(number(field));
                case "bn", "-2" -> baseName = text(field);
                case "bt", "-3" -> baseTime = number(field);
                case "bu", "-4" -> baseUnit = text(field);
                case "bv", "-5" -> baseValue = number(field);
                case "n", "0" -> name = text(field);
                case "u", "1" -> unit = text(field);
                case "v", "2" -> value = number(field);
                case "t", "6" -> time = number(field);
                case "vd", "8" -> data = parser.getBinaryValue(Base64Variants.MODIFIED_FOR_URL.withPaddingAllowed());
                default -> skip(field);
            }
        }
        return new Entry(
                baseName + name,
                unit == null ? baseUnit : unit,
                baseTime + time,
                value == null ? null : baseValue + value,
                data);
    }

    private static void checkVersion(double version) throws RefusedMessageException {
        if (version > VERSION) {
            throw RefusedMessageException.malformed("SenML versions above " + VERSION + " are not understood");
        }
    }

    private void skip(String field) throws IOException, RefusedMessageException {
        if (field.endsWith("_")) {
            throw RefusedMessageException.malformed(
                    "the field " + RefusedMessageException.quote(field) + " must be understood, and is not");
        }
        parser.skipChildren();
    }

    private double number(String field) throws IOException, RefusedMessageException {
        if (!parser.currentToken().isNumeric()) {
            throw RefusedMessageException.malformed("the field " + field + " must be a number");
        }
        return parser.getDoubleValue();
    }

    private String text(String field) throws IOException, RefusedMessageException {
        if (parser.currentToken() != JsonToken.VALUE_STRING || parser.getTextLength() > MAX_NAME_LENGTH) {
            throw RefusedMessageException.malformed(
                    "the field " + field + " must be text of up to " + MAX_NAME_LENGTH + " characters");
        }
        return parser.getText();
    }
}
