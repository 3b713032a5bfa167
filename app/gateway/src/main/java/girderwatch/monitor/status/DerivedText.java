package girderwatch.monitor.status;

import girderwatch.monitor.spec.DetailSpec;
import girderwatch.traffic.load.GirderPlaces;
import girderwatch.units.Dimension;
import girderwatch.units.UnitSystem;
import girderwatch.units.Units;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The words for a detail whose stress is derived, which the terminal and the report share. */
public final class DerivedText {
    private DerivedText() {}

    /** A place along the girder, given in metres. */
    public static String station(double metres, UnitSystem units) {
        return UnitSystem.number(stationValue(metres, units)) + " " + stationUnit(units);
    }

    public static double stationValue(double metres, UnitSystem units) {
        return Units.unit(stationUnit(units), Dimension.LENGTH).fromBase(1000 * metres);
    }

    public static String stationUnit(UnitSystem units) {
        return units == UnitSystem.SI ? "m" : "ft";
    }

    /** Where the stress comes from, unless it is a plain sum of channels. */
    public static Optional<String> origin(DetailSpec detail, UnitSystem units) {
        GirderPlaces line = detail.places();
        if (line == null) {
            return detail.derived()
                    ? Optional.of(
                            "the rosette " + String.join(", ", detail.channels().keySet()))
                    : Optional.empty();
        }
        List<GirderPlaces.Place> places = line.places();
        String first = station(places.get(0).at() / 1000, units);
        return Optional.of("no gauge: the trains' loads, at "
                + (line.along()
                        ? places.size() + " places from " + first + " to "
                                + station(places.get(places.size() - 1).at() / 1000, units)
                        : first));
    }

    /** The place or plane whose figures the detail shows, in a few words. */
    public static Optional<String> worst(DerivedStatus derived, UnitSystem units) {
        return Optional.ofNullable(derived.worstAtM())
                .map(at -> "at " + station(at, units))
                .or(() -> Optional.ofNullable(derived.criticalPlaneDeg()).map(degrees -> "at " + degrees + "°"));
    }

    /** Labelled facts, in the order to show them. */
    public static Map<String, String> facts(DerivedStatus derived, UnitSystem units) {
        Map<String, String> facts = new LinkedHashMap<>();
        worst(derived, units)
                .ifPresent(at -> facts.put(derived.worstAtM() != null ? "Worst place" : "Critical plane", at));
        DerivedStatus.Inference trains = derived.inference();
        if (trains != null) {
            facts.put(
                    "Without a gauge",
                    "from " + trains.weighed() + " weighed and " + (trains.estimated() + trains.unseen())
                            + " estimated trains"
                            + (Double.isNaN(trains.checkError())
                                    ? ""
                                    : "; a gauge predicted from the others is off by "
                                            + UnitSystem.number(100 * trains.checkError()) + "%"));
        }
        DerivedStatus.Past past = derived.tonnage();
        if (past != null && !Double.isNaN(past.stressRatio())) {
            facts.put(
                    "Past from tonnage",
                    past.fromYear() + " to " + past.toYear() + ", at " + UnitSystem.number(past.stressRatio())
                            + " times the drawings' stress"
                            + (past.ratioMeasured() ? ", as measured" : ", until more traffic has been measured")
                            + (past.plannedFuture() ? "; the life is for the planned tonnage" : ""));
        }
        return facts;
    }
}
