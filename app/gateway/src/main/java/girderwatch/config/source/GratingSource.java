package girderwatch.config.source;

import girderwatch.bridge.SampleBlock;
import girderwatch.bridge.Source;
import girderwatch.config.yaml.ConfigNode;
import girderwatch.records.BraggGrating;
import girderwatch.signal.gauge.ChannelSpec;
import girderwatch.units.Dimension;
import girderwatch.units.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source whose fibre Bragg gratings give the relative change of their wavelength, which is linear in strain.
 *
 * <p>Unless a channel says {@code zero: none}, that change is taken from one fixed wavelength, and zeroing removes the rest.
 * So a stored zero stays right whichever file or sample comes first after a restart.
 */
public final class GratingSource implements Source {
    /** Before zeroing, a grating far from the fixed wavelength reads as so many MPa at most. */
    static final double MAX_READING = 1e7;

    private final Source source;
    private final List<Input> inputs;
    private final List<BraggGrating> gratings;

    private record Input(int index, Unit unit, double origin, double unstrained) {}

    private GratingSource(Source source, List<Input> inputs) {
        this.source = source;
        this.inputs = inputs;
        this.gratings = inputs.stream()
                .map(input -> new BraggGrating(input.origin, input.unstrained))
                .toList();
    }

    /** The plan with its gratings' readings converted, if it has any. */
    public static SourcePlan around(SourcePlan plan, List<ConfigNode> channels, List<ChannelSpec> specs) {
        List<Input> inputs = new ArrayList<>();
        for (int i = 0; i < specs.size(); i++) {
            ConfigNode channel = channels.get(i);
            if (specs.get(i).gauge().grating()) {
                double unstrained = unstrained(channel, specs.get(i));
                double origin =
                        specs.get(i).zero() == ChannelSpec.Zero.NONE ? unstrained : BraggGrating.USUAL_WAVELENGTH;
                inputs.add(new Input(i, specs.get(i).gauge().unit(), origin, unstrained));
            } else if (channel.get("wavelength").present()) {
                throw channel.get("wavelength").error("applies only to a grating's readings, in nm or pm");
            }
        }
        return inputs.isEmpty()
                ? plan
                : new SourcePlan(
                        plan.description(),
                        plan.rateHz(),
                        plan.units(),
                        plan.delivery(),
                        position -> new GratingSource(plan.opener().open(position), inputs));
    }

    private static double unstrained(ConfigNode channel, ChannelSpec spec) {
        ConfigNode key = channel.get("wavelength");
        double given = key.positive(Dimension.LENGTH, BraggGrating.USUAL_WAVELENGTH);
        if (given < BraggGrating.MIN_WAVELENGTH || given > BraggGrating.MAX_WAVELENGTH) {
            throw key.error("must be from 400 to 2500 nm");
        } else if (channel.get("range").present()) {
            throw channel.get("range").error("does not apply to a grating");
        } else if (spec.zero() == ChannelSpec.Zero.NONE && !key.present()) {
            throw key.error(
                    "is required with 'zero: none': the grating's wavelength with no live load, such as '1550.12 nm'");
        }
        return given;
    }

    @Override
    public boolean read(SampleBlock block) throws IOException {
        boolean more = source.read(block);
        double[][] leadIn = block.leadIn();
        for (int i = 0; more && i < inputs.size(); i++) {
            Input input = inputs.get(i);
            gratings.get(i).toRelativeChange(input.unit, block.values(input.index), 0, block.length());
            if (leadIn != null) {
                gratings.get(i).toRelativeChange(input.unit, leadIn[input.index], 0, leadIn[input.index].length);
            }
        }
        return more;
    }

    @Override
    public double rateHz() {
        return source.rateHz();
    }

    @Override
    public boolean live() {
        return source.live();
    }

    @Override
    public @Nullable String problem() {
        return source.problem();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
