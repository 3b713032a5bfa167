package girderwatch.records.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import girderwatch.common.InputException;
import girderwatch.units.UnitSystem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.junit.jupiter.api.Test;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5File;
import us.hebi.matlab.mat.types.Sources;

/** Each format is written, and read back by its library's reader. */
class TableFormatTest {
    private static final String FORMULA = "=SUM(A1)\u0007 <b>&µ";
    private static final DataTable TABLE = DataTable.of("axles", "end by load_kn range_mpa speed_kmh ok", rows -> {
        rows.add(Instant.parse("2027-03-01T06:00:00.250Z"), FORMULA, 444.82216152605, 68.94757293168, 160.9344, true);
        rows.add(null, null, Double.NaN, 0, 0, false);
    });

    private static byte[] write(TableFormat format, UnitSystem units, DataTable... tables) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        format.write(List.of(tables), units, out);
        return out.toByteArray();
    }

    @Test
    void usUnitsRenameAndConvertAllButJson() throws IOException {
        assertThat(new String(write(TableFormat.CSV, UnitSystem.US, TABLE), UTF_8))
                .startsWith("end,by,load_kip,range_ksi,speed_mph,ok\n")
                .contains(",100,10,100,true\n,,,0,0,false");
        assertThat(new String(write(TableFormat.JSON, UnitSystem.US, TABLE), UTF_8))
                .contains("\"load_kn\":444.8");
    }

    @Test
    void aWorkbookHasTypedCellsAndNoFormula() throws IOException {
        DataTable many =
                DataTable.of("many", "n", rows -> IntStream.range(0, 2500).forEach(rows::add));
        try (ReadableWorkbook book =
                new ReadableWorkbook(new ByteArrayInputStream(write(TableFormat.XLSX, UnitSystem.US, TABLE, many)))) {
            var rows = book.getFirstSheet().read();
            assertThat(rows.get(0).getCellText(2)).isEqualTo("load_kip");
            assertThat(rows.get(1).getCell(0).asDate()).isEqualTo("2027-03-01T06:00:00.250");
            assertThat(rows.get(1).getCell(1).getFormula()).isNull();
            assertThat(rows.get(1).getCellText(1)).startsWith("=SUM(A1)").endsWith("<b>&µ");
            assertThat(rows.get(1).getCell(2).asNumber()).isEqualByComparingTo("100");
            assertThat(rows.get(2).getCellText(2)).isEmpty();
            assertThat(book.findSheet("many").orElseThrow().read()).hasSize(2501);
        }
    }

    @Test
    void aMatFileHasAVariableForEachColumn() throws IOException {
        try (Mat5File file = Mat5.newReader(Sources.wrap(write(TableFormat.MAT, UnitSystem.SI, TABLE)))
                .readMat()) {
            assertThat(file.getMatrix("end_posix_s").getDouble(0)).isEqualTo(1_803_880_800.25);
            assertThat(file.getCell("by").getChar(0).getString()).isEqualTo(FORMULA);
            assertThat(file.getMatrix("load_kn").getDouble(0)).isEqualTo(444.82216152605);
            assertThat(file.getMatrix("load_kn").getDouble(1)).isNaN();
        }
    }

    @Test
    void aMatFileThatWouldNotFitInMemoryIsRefused() {
        DataTable endless = DataTable.of(
                "endless", "a b", rows -> IntStream.iterate(0, n -> n + 1).forEach(n -> rows.add(n, n)));
        assertThatThrownBy(() -> write(TableFormat.MAT, UnitSystem.SI, endless))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(".csv");
    }
}
