package girderwatch.web;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import girderwatch.common.NameHints;
import girderwatch.common.SiteCalendar;
import girderwatch.common.Wording;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.status.Passage;
import girderwatch.monitor.status.Waveform;
import girderwatch.query.evidence.SignalView;
import girderwatch.query.evidence.TrainSignal;
import girderwatch.query.export.TrainChoice;
import girderwatch.query.export.TrainTables;
import girderwatch.query.traffic.CarFollower;
import girderwatch.query.traffic.PeriodComparison;
import girderwatch.query.traffic.RateChange;
import girderwatch.query.traffic.TrainGroups;
import girderwatch.query.traffic.TrainLookup;
import girderwatch.query.traffic.TrainMakeup;
import girderwatch.query.traffic.TrainSums;
import girderwatch.records.export.DataTable;
import girderwatch.records.export.TableFormat;
import girderwatch.store.StoreReader;
import girderwatch.store.StoreReader.Numbered;
import girderwatch.store.history.RowSelection;
import girderwatch.traffic.Train;
import girderwatch.units.UnitSystem;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The answers about logged trains: lists, sums, comparisons and downloads. Any thread may call it. */
final class TrafficApi {
    /** With no other choice, a car is sought in so many trains on each side of its own. */
    private static final int NEAREST_LAPS = 100;

    private final HistoryApi history;
    private final SiteCalendar calendar;
    private final List<String> detailIds;

    /** A line of the train log. {@code worst} is the detail that the train hurt most. */
    record TrainRow(
            long seq,
            String source,
            long number,
            Instant start,
            Instant end,
            LocalDate day,
            boolean clockSet,
            double speedKmh,
            @Nullable Integer direction,
            @Nullable String track,
            double grossTonnes,
            Passage.@Nullable Detail worst,
            boolean hasWaveform) {}

    record WholeTrain(
            long seq,
            LocalDate day,
            @JsonUnwrapped Passage passage,
            TrainMakeup makeup,
            @Nullable Waveform waveform,
            List<String> archivedChannels) {}

    record Damage(List<TrainGroups.Group> groups, RateChange change) {}

    TrafficApi(HistoryApi history, SiteCalendar calendar, List<DetailSpec> details) {
        this.history = history;
        this.calendar = calendar;
        detailIds = details.stream().map(DetailSpec::id).toList();
    }

    QueryParameters parameters(@Nullable String query, String... names) {
        return new QueryParameters(query, calendar, names);
    }

    List<TrainRow> trains(@Nullable String query) {
        QueryParameters given = parameters(query, "limit", "order", "number");
        Set<Long> kept = Set.copyOf(history.reader().waveforms());
        List<TrainRow> rows = new ArrayList<>();
        eachChosen(given, each -> {
            Passage train = each.value();
            rows.add(new TrainRow(
                    each.seq(),
                    train.source(),
                    train.number(),
                    train.start(),
                    train.end(),
                    calendar.dayOf(train.start()),
                    train.clockSet(),
                    train.speedKmh(),
                    train.direction(),
                    train.track(),
                    train.grossTonnes(),
                    train.hurtMost().orElse(null),
                    kept.contains(each.seq())));
        });
        return rows;
    }

    WholeTrain train(String seq) {
        Numbered<Passage> train = find(seq);
        return new WholeTrain(
                train.seq(),
                calendar.dayOf(train.value().start()),
                train.value(),
                TrainMakeup.of(train.value()),
                waveform(train.seq()).orElse(null),
                signal(train.value()).map(TrainSignal::channels).orElse(List.of()));
    }

    /** Here {@code from} and {@code to} are seconds from the first archived sample. */
    SignalView samples(String seq, @Nullable String query) {
        QueryParameters given = new QueryParameters(query, calendar, "channel");
        TrainSignal signal = signal(find(seq).value())
                .orElseThrow(() -> new HttpRefusal(404, "the archive does not hold this train"));
        String channel = given.text("channel", signal.channels().get(0));
        if (!signal.channels().contains(channel)) {
            throw new HttpRefusal(400, NameHints.noSuch("channel", channel, signal.channels()));
        }
        return SignalView.of(signal, channel, given.seconds("from", 0), given.seconds("to", signal.seconds()));
    }

    /** A damaged file must not hide the train's figures. The audit reports it. */
    private Optional<TrainSignal> signal(Passage passage) {
        try {
            return TrainSignal.find(history.reader(), passage);
        } catch (UncheckedIOException damaged) {
            return Optional.empty();
        }
    }

    List<CarFollower.Lap> laps(String seq, @Nullable String query) {
        return laps(find(seq), parameters(query, "car", "limit", "order"));
    }

    List<TrainGroups.Group> groups(@Nullable String query) {
        QueryParameters given = parameters(query, "by", "units");
        return groups(detailIds)
                .by(given.choice("by", TrainGroups.By.DAY), given.period(), given.choice("units", UnitSystem.SI));
    }

    Damage damage(DetailSpec detail, @Nullable String query) {
        QueryParameters given = parameters(query, "by");
        TrainGroups.By by = given.choice("by", TrainGroups.By.DAY);
        if (!by.isTime()) {
            throw new HttpRefusal(400, "by: expected one of day, week, month");
        }
        TrainGroups trains = groups(List.of(detail.id()));
        Map<LocalDate, TrainSums> days = trains.days(given.period());
        return new Damage(trains.merged(days, by), RateChange.of(trains, days, 0));
    }

    PeriodComparison compare(@Nullable String query) {
        QueryParameters given = parameters(query, "before", "after");
        TrainGroups trains = groups(detailIds);
        return QueryParameters.checked(() -> PeriodComparison.of(trains, given.range("before"), given.range("after")));
    }

    /** What a page shows, as a file. */
    HttpReply download(String name, @Nullable String query) {
        QueryParameters given = parameters(query, "format", "units", "limit", "order", "number", "by", "seq", "car");
        TableFormat format = given.choice("format", TableFormat.CSV);
        UnitSystem units = format == TableFormat.JSON ? UnitSystem.SI : given.choice("units", UnitSystem.SI);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            format.write(tables(name, given, units), units, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String file = name + (given.has("seq") ? "-seq-" + given.number("seq", Long.MAX_VALUE) : "") + "."
                + Wording.word(format);
        return HttpReply.of(format.mediaType(), bytes.toByteArray())
                .with(200, Map.of("Content-Disposition", "attachment; filename=\"" + file + "\""));
    }

    private List<DataTable> tables(String name, QueryParameters given, UnitSystem units) {
        Supplier<Numbered<Passage>> train = () -> find(String.valueOf(given.number("seq", Long.MAX_VALUE)));
        Supplier<TrainChoice> only = () -> new TrainChoice(history.reader(), RowSelection.ALL, train.get());
        TrainGroups.By by = given.choice("by", TrainGroups.By.DAY);
        return List.of(
                switch (name) {
                    case "trains" ->
                        TrainTables.list(
                                given.has("seq") ? only.get()::each : each -> eachChosen(given, each),
                                detailIds,
                                calendar);
                    case "traffic" ->
                        TrainTables.groups(by, units, groups(detailIds).by(by, given.period(), units));
                    case "cars" -> TrainTables.cars(only.get(), calendar);
                    case "axles" -> TrainTables.axles(only.get(), calendar);
                    case "laps" -> TrainTables.laps(laps(train.get(), given));
                    case "waveform" ->
                        TrainTables.waveform(waveform(train.get().seq())
                                .orElseThrow(() -> new HttpRefusal(404, "this train's waveform is no longer kept")));
                    default -> throw new HttpRefusal(404, "there is no such table");
                });
    }

    private void eachChosen(QueryParameters given, Consumer<Numbered<Passage>> action) {
        StoreReader store = history.reader();
        if (given.has("number")) {
            TrainLookup.withNumber(store, given.number("number", Long.MAX_VALUE), given.period())
                    .forEach(label -> action.accept(TrainLookup.bySeq(store, label.seq())));
        } else {
            store.passages(given.selection(), action);
        }
    }

    private List<CarFollower.Lap> laps(Numbered<Passage> train, QueryParameters given) {
        List<CarFollower.Lap> laps = new ArrayList<>();
        CarFollower follower =
                QueryParameters.checked(() -> new CarFollower(train, (int) given.number("car", Train.MAX_AXLES)));
        StoreReader store = history.reader();
        if (given.has("limit") || given.has("order") || !given.period().isAll()) {
            follower.laps(store, given.selection(), laps::add);
        } else {
            Instant start = train.value().start();
            follower.laps(store, RowSelection.newest(NEAREST_LAPS).between(null, start), laps::add);
            Collections.reverse(laps);
            follower.laps(store, new RowSelection(start, null, RowSelection.Order.OLDEST, NEAREST_LAPS), laps::add);
        }
        return laps;
    }

    private Numbered<Passage> find(String text) {
        long seq = text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
        return new Numbered<>(
                seq,
                history.reader().passage(seq).orElseThrow(() -> new HttpRefusal(404, "the store holds no such train")));
    }

    private Optional<Waveform> waveform(long seq) {
        return TrainLookup.waveform(history.reader(), seq, TrainLookup.thermometers(history.reader()));
    }

    private TrainGroups groups(List<String> details) {
        return new TrainGroups(history.reader(), calendar, details);
    }
}
