package girderwatch.cli.record;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import girderwatch.cli.option.ConfigArgument;
import girderwatch.cli.option.OutputOptions;
import girderwatch.cli.option.ProgressLine;
import girderwatch.cli.option.RecordFileOptions;
import girderwatch.cli.text.StatusText;
import girderwatch.cli.text.TrainListText;
import girderwatch.common.Json;
import girderwatch.common.ScratchFolder;
import girderwatch.config.SiteConfig;
import girderwatch.config.Wiring;
import girderwatch.monitor.commit.LogEntry;
import girderwatch.monitor.status.SiteStatus;
import girderwatch.service.Analysis;
import girderwatch.signal.output.ChannelStatus;
import girderwatch.units.UnitSystem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "analyze",
        description = {
            "Run a site's records through the service's own pipeline.",
            "It reads them as fast as it can, with no store and no network, and shows the status at their end and the trains."
        },
        footer = {"", "Example:", "  girderwatch analyze site.yaml --json"})
final class AnalyzeCommand implements Callable<Integer> {
    @Mixin
    private ConfigArgument config;

    @Mixin
    private OutputOptions output;

    private record Result(@JsonUnwrapped SiteStatus status, Trains trains) {}

    /** Written straight from the spool. */
    private static final class Trains extends JsonSerializable.Base {
        private final PassageSpool spool;

        Trains(PassageSpool spool) {
            this.spool = spool;
        }

        @Override
        public void serialize(JsonGenerator out, SerializerProvider serializers) throws IOException {
            out.writeStartArray();
            spool.drain(train -> serializers.defaultSerializeValue(train, out));
            out.writeEndArray();
        }

        @Override
        public void serializeWithType(JsonGenerator out, SerializerProvider serializers, TypeSerializer type)
                throws IOException {
            serialize(out, serializers);
        }
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        SiteConfig site = config.load(output.askedUnits());
        Wiring wiring = Wiring.forAnalysis(site);
        wiring.warnings().forEach(output::warn);
        try (ScratchFolder scratch = ScratchFolder.create("analyze");
                PassageSpool trains = new PassageSpool(scratch.path())) {
            SiteStatus status = analyze(wiring, trains);
            if (output.json()) {
                Json.published()
                        .writer()
                        .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                        .writeValue(output.out(), new Result(status, new Trains(trains)));
                output.out().println();
            } else {
                UnitSystem units = output.units(site.units());
                TrainListText rows = new TrainListText(units, site.calendar());
                trains.drain(train -> rows.add(null, train));
                output.out().println((StatusText.of(status, units, site.calendar()) + "\n" + rows).stripTrailing());
            }
            output.out().flush();
        }
        return 0;
    }

    private SiteStatus analyze(Wiring wiring, PassageSpool trains) throws IOException, InterruptedException {
        List<LogEntry> log = new ArrayList<>();
        SiteStatus status;
        boolean watched = RecordFileOptions.errorsGoToTerminal();
        try (ProgressLine progress = new ProgressLine(output.err(), System::nanoTime)) {
            status = Analysis.run(wiring, commit -> {
                commit.passages().forEach(trains::add);
                log.addAll(commit.log());
                if (watched) {
                    progress.at(
                            1,
                            1,
                            commit.status().channels().stream()
                                    .mapToLong(ChannelStatus::samples)
                                    .max()
                                    .orElse(0));
                }
            });
        }
        log.forEach(entry -> output.warn(entry.subject() + ": " + entry.message()));
        return status;
    }
}
