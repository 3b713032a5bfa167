package girderwatch.cli.record;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import girderwatch.cli.text.FigureText;
import girderwatch.cli.text.TextTable;
import girderwatch.fatigue.sn.SnCurve;
import girderwatch.records.StressHistory;
import girderwatch.records.quality.RecordFindings;
import girderwatch.study.record.CycleList;
import girderwatch.study.record.CycleTotals;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code count} prints. The JSON is streamed: a list may be long, and the object mapper is slow to start. */
record CountText(
        StressHistory.Summary read,
        CycleTotals totals,
        @Nullable SnCurve curve,
        @Nullable CycleList list) {
    void printJson(PrintWriter out) throws IOException {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            json.writeStartObject();
            json.writeNumberField("samples", read.samples());
            number(json, "cycles", totals.cycles());
            number(json, "max_range_mpa", totals.maxRange());
            number(json, "effective_range_mpa", totals.effectiveRange());
            number(json, "damage", totals.damage());
            json.writeStringField("curve", curve == null ? null : curve.id());
            json.writeStringField("unit", read.unit().symbol());
            json.writeBooleanField("unit_assumed", read.unitAssumed());
            json.writeNumberField("files", read.files());
            findings(json, read.findings());
            if (list != null) {
                json.writeArrayFieldStart("list");
                list.forEach((min, max, count) -> cycle(json, min, max, count));
                json.writeEndArray();
            }
            json.writeEndObject();
        }
        out.println();
    }

    void printText(PrintWriter out, UnitSystem units) {
        if (list != null) {
            Unit unit = units.unit(Dimension.STRESS);
            out.println(cells("Min (" + unit + ")", "Max (" + unit + ")", "Range (" + unit + ")", "Count"));
            list.forEach((min, max, count) -> out.print(cells(
                            UnitSystem.number(unit.fromBase(min)),
                            UnitSystem.number(unit.fromBase(max)),
                            UnitSystem.number(unit.fromBase(max - min)),
                            UnitSystem.number(count))
                    + "\n"));
            out.println();
        }
        String damage = curve == null
                ? "not computed; name a curve, as in --curve arema:D"
                : UnitSystem.number(totals.damage()) + " on " + curve.id();
        out.print(new TextTable()
                .row("Column", read.column() + (read.unitAssumed() ? ", no unit: taken as " : ", in ") + read.unit())
                .row("Samples", read.samples() + (read.files() > 1 ? " in " + read.files() + " files" : ""))
                .row("Cycles", FigureText.cycles(totals.cycles()))
                .row("Largest range", units.format(totals.maxRange(), Dimension.STRESS))
                .row(
                        "Effective range",
                        totals.cycles() == 0 ? "none" : units.format(totals.effectiveRange(), Dimension.STRESS))
                .row("Damage", damage));
    }

    private static String cells(String min, String max, String range, String count) {
        return padded(min) + padded(max) + padded(range) + count;
    }

    private static String padded(String cell) {
        return cell + " ".repeat(Math.max(1, 13 - cell.length()));
    }

    private static void findings(JsonGenerator json, RecordFindings findings) throws IOException {
        for (Map.Entry<String, Number> count : findings.counts().entrySet()) {
            json.writeFieldName(count.getKey());
            json.writeNumber(count.getValue().toString());
        }
        json.writeArrayFieldStart("warnings");
        for (String warning : findings.warnings()) {
            json.writeString(warning);
        }
        json.writeEndArray();
    }

    private static void cycle(JsonGenerator json, double min, double max, double count) {
        try {
            json.writeStartObject();
            json.writeNumberField("min_mpa", min);
            json.writeNumberField("max_mpa", max);
            json.writeNumberField("count", count);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void number(JsonGenerator json, String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        } else {
            json.writeNullField(key);
        }
    }
}
