package girderwatch.coap;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import com.fasterxml.jackson.dataformat.cbor.CBORGenerator;
import girderwatch.alarm.AlarmStatus;
import girderwatch.assessment.Verdict;
import girderwatch.common.Wording;
import girderwatch.monitor.status.DetailStatus;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.units.Units;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The main figures as a SenML pack in CBOR (RFC 8428, section 6), in SenML's own units. What is unknown is left out. */
final class SenmlPack {
    private static final int BASE_TIME = -3;
    private static final int BASE_NAME = -2;
    private static final int NAME = 0;
    private static final int UNIT = 1;
    private static final int VALUE = 2;
    private static final int STRING_VALUE = 3;
    private static final int BOOLEAN_VALUE = 4;

    private static final double PA_PER_MPA = 1e6;
    private static final double MM_PER_M = 1000;
    private static final CBORFactory CBOR = new CBORFactory();

    private final SiteStatus status;
    private final List<Map<Integer, Object>> records = new ArrayList<>();
    private String base = "";
    private String writtenBase = "";

    private SenmlPack(SiteStatus status) {
        this.status = status;
    }

    static byte[] of(SiteStatus status) {
        SenmlPack pack = new SenmlPack(status);
        pack.under();
        pack.number("active_alarms", "count", status.activeAlarms().size());
        pack.number("open_alarms", "count", status.openAlarms().size());
        pack.add("storage_ok", BOOLEAN_VALUE, status.storage().ok());
        pack.add("clock_set", BOOLEAN_VALUE, status.clock().set());
        for (AlarmStatus alarm : status.activeAlarms()) {
            pack.under("alarms", alarm.id());
            pack.word("severity", alarm.severity());
            pack.add("acknowledged", BOOLEAN_VALUE, alarm.acknowledged());
        }
        pack.under("channels");
        status.channels()
                .forEach(channel -> pack.add(escaped(channel.id()) + "/health", STRING_VALUE, channel.health()));
        status.details().forEach(pack::detail);
        return pack.bytes();
    }

    static byte[] of(SiteStatus status, DetailStatus detail) {
        SenmlPack pack = new SenmlPack(status);
        pack.detail(detail);
        return pack.bytes();
    }

    private void detail(DetailStatus detail) {
        under("details", detail.id());
        verdict(detail.verdict());
        number("cycles", "count", detail.cycles());
        number("max_range", "Pa", detail.maxRangeMpa() * PA_PER_MPA);
        number("effective_range", "Pa", detail.effectiveRangeMpa() * PA_PER_MPA);
        number("coverage", "/", detail.basis().coverage());
        DetailStatus.Miner miner = detail.miner();
        if (miner != null) {
            number("miner/damage", "/", miner.damage());
            number("miner/estimated_damage", "/", miner.estimatedDamage());
            add("miner/history_entered", BOOLEAN_VALUE, detail.basis().historyEntered());
            word("miner/outlook", miner.outlook());
            number("miner/remaining", "s", miner.remainingYears() * Units.YEAR);
        }
        DetailStatus.Crack crack = detail.crack();
        if (crack != null) {
            number("crack/depth", "m", crack.depthMm() / MM_PER_M);
            number("crack/length", "m", crack.lengthMm() / MM_PER_M);
            add("crack/growing", BOOLEAN_VALUE, crack.growing());
            word("crack/outlook", crack.outlook());
            number("crack/remaining", "s", crack.remainingYears() * Units.YEAR);
        }
    }

    private void verdict(Verdict verdict) {
        word("verdict/level", verdict.level());
        word("verdict/outlook", verdict.life().outlook());
        number("verdict/remaining", "s", verdict.life().years() * Units.YEAR);
        add("verdict/at_most", BOOLEAN_VALUE, verdict.atMost());
        add("verdict/findings", STRING_VALUE, verdict.codes());
        Optional.ofNullable(verdict.governedBy()).ifPresent(model -> word("verdict/governed_by", model));
        Optional.ofNullable(verdict.damage()).ifPresent(damage -> number("verdict/damage", "/", damage));
        Optional.ofNullable(verdict.action()).ifPresent(action -> add("verdict/action", STRING_VALUE, action));
    }

    private void under(String... path) {
        StringBuilder name = new StringBuilder("girderwatch/" + escaped(status.site()) + "/");
        for (String step : path) {
            name.append(escaped(step)).append('/');
        }
        base = name.toString();
    }

    /** A SenML name is ASCII, so each other byte of an id is written as a colon and two hexadecimal digits. */
    private static String escaped(String id) {
        StringBuilder name = new StringBuilder();
        for (byte b : id.getBytes(UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "-._".indexOf(b) >= 0);
            name.append(plain ? Character.toString(b) : ":" + HexFormat.of().toHexDigits(b));
        }
        return name.toString();
    }

    private void number(String name, String unit, double value) {
        if (Double.isFinite(value)) {
            add(name, VALUE, value);
            records.get(records.size() - 1).put(UNIT, unit);
        }
    }

    private void word(String name, Enum<?> value) {
        add(name, STRING_VALUE, Wording.word(value));
    }

    private void add(String name, int label, Object value) {
        Map<Integer, Object> record = new TreeMap<>(Map.of(NAME, name, label, value));
        if (records.isEmpty() && status.clock().set()) {
            record.put(BASE_TIME, (double) status.time().getEpochSecond());
        }
        if (!base.equals(writtenBase)) {
            record.put(BASE_NAME, base);
            writtenBase = base;
        }
        records.add(record);
    }

    private byte[] bytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (CBORGenerator cbor = CBOR.createGenerator(bytes)) {
            cbor.writeStartArray(records, records.size());
            for (Map<Integer, Object> record : records) {
                cbor.writeStartObject(record.size());
                for (Map.Entry<Integer, Object> field : record.entrySet()) {
                    cbor.writeFieldId(field.getKey());
                    write(cbor, field.getValue());
                }
                cbor.writeEndObject();
            }
            cbor.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private static void write(CBORGenerator cbor, Object value) throws IOException {
        if (value instanceof Double number && number == number.longValue()) {
            cbor.writeNumber(number.longValue());
        } else {
            cbor.writeObject(value);
        }
    }
}
