package girderwatch.monitor.derived;

import com.fasterxml.jackson.annotation.JsonProperty;
import org.jspecify.annotations.Nullable;

/** What is stored of a {@link DerivedStress}: the ledger of a detail's places, or a rosette's planes. */
public record DerivedState(
        @JsonProperty("ledger") @Nullable PlaceLedger ledger,
        @JsonProperty("planes") CriticalPlanes.@Nullable State planes) {}
