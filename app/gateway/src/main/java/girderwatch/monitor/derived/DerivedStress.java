package girderwatch.monitor.derived;

import girderwatch.monitor.spec.DetailModel;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.Rosette;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.traffic.load.TurningPoints;
import girderwatch.traffic.tonnage.TonnageModel;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What one life of a detail keeps beside its sums: the ledger of its places, its planes, or for most details nothing. */
public final class DerivedStress {
    private final DetailSpec spec;
    private final DetailModel part;
    private final boolean repaired;
    private final @Nullable CriticalPlanes planes;
    private @Nullable PlaceLedger ledger;
    private double @Nullable [] past;

    /** What a forecast and a status need of it. Immutable. */
    public record Figures(
            @Nullable PlaceLedger ledger, @Nullable Integer planeDegrees) {
        public static final Figures NONE = new Figures(null, null);
    }

    /** For a life that has just begun; after a repair it has no past. */
    public DerivedStress(DetailSpec spec, DetailModel part, boolean repaired) {
        this.spec = spec;
        this.part = part;
        this.repaired = repaired;
        GirderPlaces places = spec.places();
        ledger = places == null ? null : PlaceLedger.start(places);
        planes =
                spec.gauging().derivation() instanceof Rosette rosette ? new CriticalPlanes(rosette, spec, part) : null;
    }

    public @Nullable CriticalPlanes planes() {
        return planes;
    }

    /** Only for a detail without a gauge. */
    public PlaceLedger ledger() {
        return Objects.requireNonNull(ledger);
    }

    /** Enters a train, and gives its stress at the place that is now the worst. */
    public TurningPoints enter(TrainAtPlaces train) {
        ledger = ledger().plus(train, spec, part, past());
        return train.stress().get(ledger.worst());
    }

    public void enterUnseen() {
        ledger = ledger().plusUnseen();
    }

    public Figures figures() {
        return spec.derived() ? new Figures(ledger, planes == null ? null : planes.degrees()) : Figures.NONE;
    }

    public @Nullable DerivedState state() {
        return spec.derived() ? new DerivedState(ledger, planes == null ? null : planes.state()) : null;
    }

    /** Goes on from what was stored, and notes a change of the places. */
    public void restore(@Nullable DerivedState state, List<String> notes) {
        GirderPlaces places = spec.places();
        PlaceLedger stored = state == null ? null : state.ledger();
        if (places != null && stored != null) {
            ledger = stored.isFor(places) ? stored : stored.movedTo(places);
            if (!stored.isFor(places)) {
                notes.add("its places changed; the sums so far are kept, though they belong to the former ones");
            }
        }
        if (planes != null && state != null && state.planes() != null) {
            planes.restore(state.planes());
        }
    }

    /** Each place's damage on the first curve under the owner's tonnage, as the drawings give it. */
    private double[] past() {
        if (past == null) {
            TonnageModel model = spec.tonnage();
            past = new double[ledger().places().size()];
            if (model != null && !repaired && !part.sn().curves().isEmpty() && past.length > 1) {
                Arrays.setAll(past, place -> model.pastDamage(place, spec.onCurve(part, 0), 1));
            }
        }
        return past;
    }
}
