package girderwatch.store.file;

import static org.assertj.core.api.Assertions.assertThat;

import girderwatch.checkpoint.Checkpoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonPatchTest {
    private static final List<Object> SCALARS =
            Arrays.asList(null, true, 1, "1", 1.0, 0.0, -0.0, 0.1 + 0.2, Double.NaN, Long.MIN_VALUE, "µ\"}\\\n");

    @Test
    void itNamesOnlyWhatHasChanged() {
        assertThat(JsonPatch.between(
                        "{\"a\":[1,2],\"b\":[],\"c\":{\"d\":0.5,\"e\":1},\"f\":{}}",
                        "{\"a\":[1,null],\"b\":[7],\"c\":{\"d\":\"NaN\",\"e\":1},\"f\":{}}"))
                .isEqualTo("{\"a\":{\"1\":[null]},\"b\":[[7]],\"c\":{\"d\":[\"NaN\"]}}");
    }

    @Test
    void itSeesAChangeAtTheEndOfATextLongerThanTheParsersBuffer() {
        String text = "µ\\n".repeat(50_000);
        String before = "{\"same\":\"" + text + "\",\"note\":\"" + text + "a\"}";
        String after = "{\"same\":\"" + text + "\",\"note\":\"" + text + "b\"}";
        assertThat(JsonPatch.between(before, after)).isEqualTo("{\"note\":[\"" + text + "b\"]}");
    }

    @Test
    void itTurnsAnyValueIntoAnyOther() {
        Random changes = new Random(1);
        for (int seed = 0; seed < 5000; seed++) {
            String before = Checkpoint.write(value(new Random(seed), changes, 4));
            String after = Checkpoint.write(value(new Random(seed), changes, 4));
            assertThat(JsonPatch.apply(before, JsonPatch.between(before, after)))
                    .isEqualTo(after);
        }
    }

    /** Two values of one {@code plan} are alike, but for what {@code changes} puts in here and there. */
    private static Object value(Random plan, Random changes, int depth) {
        Random own = new Random(plan.nextLong());
        Random random = changes.nextInt(8) == 0 ? changes : own;
        if (depth == 0 || random.nextInt(5) == 0) {
            return SCALARS.get(random.nextInt(SCALARS.size()));
        }
        Map<String, Object> members = new LinkedHashMap<>();
        for (int n = random.nextInt(4); n > 0; n--) {
            members.put("k\"" + random.nextInt(4), value(own, changes, depth - 1));
        }
        return random.nextBoolean() ? members : new ArrayList<>(members.values());
    }
}
