package girderwatch.cli.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import girderwatch.testing.Cli;
import girderwatch.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole way from the solver to a life, on through cracks, whose models are small. */
class GeometryCommandTest {
    private static final String PLATE =
            "geometry: through-at-hole, length: 3 mm, thickness: 16 mm, hole-diameter: 23 mm,"
                    + " width: 127 mm, final-size: 20 mm, residual-stress: [{at: 0 mm, stress: -30 MPa}, {at: 9 mm, stress: 0 MPa}]";

    @TempDir
    Path folder;

    private Path site(String crack) throws IOException {
        return Files.writeString(folder.resolve("site.yaml"), "site: s\ndetails: [{id: d, crack: {" + crack + "}}]\n");
    }

    private Cli life(String crack) throws IOException {
        Path load = Files.writeString(folder.resolve("load.csv"), "min (MPa),max (MPa),cycles per day\n0,70,100\n");
        return Cli.run("life", site(crack), "--spectrum", load, "--samples", 0, "--json");
    }

    @Test
    void itsTableServesItsOwnPlateAndNoOther() throws IOException {
        Needs.program("ccx");
        String keys = PLATE + ", table: table.yaml";
        Path table = folder.resolve("table.yaml");
        assertThat(life(keys).refusal()).contains("crack.table", "does not exist", "girderwatch geometry");

        Cli run = Cli.run("geometry", site(keys), "--detail", "d", "--out", table, "--jobs", 1, "--json");
        assertThat(run.err()).contains("100%");
        for (JsonNode tip : run.json().findValues("at_length")) {
            assertThat(tip.get("factor").asDouble())
                    .isCloseTo(tip.get("handbook_factor").asDouble(), withinPercentage(6));
            assertThat(tip.get("residual_mpa").asDouble()).isCloseTo(-15, within(16.0));
        }
        JsonNode solved = life(keys).json();
        JsonNode handbook = life(PLATE).json();
        assertThat(solved.at("/crack/remaining_years").asDouble())
                .isCloseTo(handbook.at("/crack/remaining_years").asDouble(), withinPercentage(5));
        assertThat(handbook.at("/verdict/findings").toString()).contains("residual_stress_credit");
        assertThat(solved.at("/verdict/findings").toString()).doesNotContain("residual_stress_credit");

        assertThat(life(keys.replace("127 mm", "5 in")).json()).isNotNull();
        for (String other : new String[] {
            keys.replace("127 mm", "100 mm"),
            keys + ", cracks: 1",
            keys + ", bearing: 1",
            keys + ", edge-distance: 40 mm",
            keys.replace("through-", "corner-")
        }) {
            assertThat(life(other).refusal()).contains("crack.table", "another plate");
        }
        assertThat(life(keys.replace("-30 MPa", "-10 MPa")).refusal()).contains("another residual stress");
        Files.write(table, Files.readAllLines(table).subList(0, 16));
        assertThat(life(keys).refusal()).contains("cut short");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            echo ' *ERROR in e_c3d: nonpositive jacobian' | nonpositive jacobian
            exit 7                                        | status 7
            true                                          | no complete results
            """)
    void aFailedRunIsNamedAndLeavesNoTable(String script, String cause) throws IOException {
        Path solver = Files.writeString(folder.resolve("solver"), "#!/bin/sh\n" + script + "\n");
        Files.setPosixFilePermissions(solver, PosixFilePermissions.fromString("rwx------"));
        Cli run = Cli.run("geometry", site(PLATE), "--out", folder.resolve("table.yaml"), "--solver", solver);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("CalculiX", cause);
        assertThat(folder.resolve("table.yaml")).doesNotExist();
    }

    @Test
    void whatCannotBeSolvedIsRefusedAtOnce() throws IOException {
        Path out = folder.resolve("table.yaml");
        assertThat(Cli.run("geometry", site(PLATE), "--out", out, "--solver", folder.resolve("none"))
                        .err())
                .contains("not found", "calculix-ccx");
        assertThat(Cli.run("geometry", site(PLATE), "--out", out, "--detail", "e")
                        .refusal())
                .contains("no detail 'e'");
        assertThat(Cli.run("geometry", site(PLATE + ", edge-distance: 10 mm"), "--out", out)
                        .refusal())
                .contains("breaks through");
    }
}
