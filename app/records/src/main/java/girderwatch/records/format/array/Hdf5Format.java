package girderwatch.records.format.array;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.input.LibraryCall;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.RecordLimits;
import girderwatch.records.input.Unpacker;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.UnsupportedHdfException;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.Reference;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * HDF5, and the formats built on it, MATLAB 7.3 and netCDF-4, read by jHDF: every dataset of real numbers, and every such
 * member of a table. Links are not followed, since one may lead to another file.
 */
public final class Hdf5Format {
    static final String MATLAB_OBJECT =
            "is a MATLAB object, such as a table or a timeseries, which must be saved as plain matrices";

    private static final String SIGNATURE = "\u0089HDF\r\n\u001A\n";
    private static final int MAX_NODES = 50_000;
    private static final int MAX_DEPTH = 32;
    private static final int MAX_TEXT = 300;

    private final RecordInput input;
    private final HdfFile file;
    private final boolean matlab;
    private final NamedArrays arrays;
    private final Hdf5Values values;
    private final Set<Long> visited = new HashSet<>();

    private Hdf5Format(RecordInput input, HdfFile file, boolean matlab) {
        this.input = input;
        this.file = file;
        this.matlab = matlab;
        this.arrays = new NamedArrays(input);
        this.values = new Hdf5Values(input, file.getUserBlockSize(), arrays);
    }

    /** The signature may follow a block of the writer's own, as it does MATLAB's header. */
    public static boolean recognises(String start) {
        return IntStream.of(0, 512, 1024, 2048).anyMatch(at -> start.startsWith(SIGNATURE, at));
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) {
        return LibraryCall.guarded(input, "HDF5 file", () -> {
            long size = input.size();
            HdfFile file = load(input, size);
            if (size < file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress()) {
                throw new EOFException();
            }
            Hdf5Format format = new Hdf5Format(input, file, input.start(6).equals("MATLAB"));
            try {
                format.visit("", file, 0);
            } catch (HdfException e) {
                boolean newer = Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
                        .anyMatch(UnsupportedHdfException.class::isInstance);
                throw newer
                        ? input.error(
                                "the HDF5 file is damaged, or uses a feature that cannot be read here; save it for HDF5 1.10, as 'h5repack --high=2' does")
                        : e;
            }
            return format.arrays.toRecord(format.matlab ? "matlab" : "hdf5", options.hints());
        });
    }

    /** A file is mapped where it can be, so that nothing has to be closed. The garbage collector closes a larger one. */
    private static HdfFile load(RecordInput input, long size) throws IOException {
        if (input.plain() && size > Integer.MAX_VALUE) {
            return new HdfFile(input.file());
        } else if (input.plain()) {
            try (FileChannel channel = FileChannel.open(input.file())) {
                return HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, size));
            }
        }
        ByteBuffer unpacked = new ScratchMemory(input).allocate(size);
        try (InputStream in = input.open()) {
            while (unpacked.hasRemaining()) {
                byte[] part = in.readNBytes(Math.min(unpacked.remaining(), 1 << 16));
                if (part.length == 0) {
                    throw new EOFException();
                }
                unpacked.put(part);
            }
        }
        return HdfFile.fromByteBuffer(unpacked.flip());
    }

    private void visit(String path, Node node, int depth) throws IOException {
        if (node.isLink() || !visited.add(node.getAddress())) {
            return;
        } else if (visited.size() > MAX_NODES || depth > MAX_DEPTH) {
            throw input.error("more than the limit of " + MAX_NODES + " datasets, or groups " + MAX_DEPTH + " deep");
        }
        Map<String, Object> attributes = attributes(node);
        attributes.forEach((name, value) -> arrays.setting(path + "/" + name, value));
        if (attributes.containsKey("MATLAB_object_decode")) {
            arrays.skip(path, MATLAB_OBJECT);
        } else if (attributes.containsKey("MATLAB_sparse")) {
            arrays.skip(path, "is sparse");
        } else if (node instanceof Group group) {
            for (Map.Entry<String, Node> child : new TreeMap<>(group.getChildren()).entrySet()) {
                // MATLAB keeps the contents of cells and objects in groups such as #refs#.
                if (!(matlab && child.getKey().startsWith("#"))) {
                    visit(path.isEmpty() ? child.getKey() : path + "/" + child.getKey(), child.getValue(), depth + 1);
                }
            }
        } else if (node instanceof Dataset dataset && !dataset.isEmpty() && !attributes.containsKey("MATLAB_empty")) {
            add(path, dataset, attributes, depth);
        }
    }

    private void add(String path, Dataset dataset, Map<String, Object> attributes, int depth) throws IOException {
        Object matlabClass = attributes.getOrDefault("MATLAB_class", "");
        long[] sizes = Arrays.stream(dataset.getDimensions())
                .filter(size -> size != 1)
                .asLongStream()
                .toArray();
        if (dataset.getSizeInBytes() < 0 || dataset.getSizeInBytes() > Unpacker.maxUnpacked(input)) {
            arrays.skip(path, "is past the limit on unpacking for a file of this size");
        } else if (dataset.getDataType() instanceof Reference) {
            int count = matlab ? (int) Math.min(dataset.getSize(), MAX_NODES) : 0;
            long[] addresses = count == 0 ? new long[0] : (long[]) dataset.getDataFlat();
            for (int i = 0; i < count; i++) {
                visit(path + "(" + (i + 1) + ")", file.getNodeByAddress(addresses[i]), depth + 1);
            }
        } else if (matlabClass.equals("char")
                || matlabClass.equals("logical")
                || dataset.getJavaType() == String.class) {
            if (dataset.getSize() <= MAX_TEXT && !matlabClass.equals("logical")) {
                Object data = dataset.getDataFlat();
                arrays.setting(path, data instanceof int[] codes ? new String(codes, 0, codes.length) : plain(data));
            }
        } else if (sizes.length > 2 || (matlab && dataset.isCompound())) {
            arrays.skip(path, "is complex or of more than two dimensions");
        } else if (dataset.getDataType() instanceof CompoundDataType table) {
            for (CompoundDataType.CompoundDataMember member : table.getMembers()) {
                add(
                        path + "/" + member.getName(),
                        dataset,
                        sizes,
                        Hdf5Values.field(member.getDataType(), member.getOffset()),
                        Map.of());
            }
        } else {
            add(path, dataset, sizes, Hdf5Values.field(dataset.getDataType(), 0), attributes);
        }
    }

    private void add(
            String path, Dataset dataset, long[] sizes, Optional<BinaryField> field, Map<String, Object> attributes)
            throws IOException {
        long rows = sizes.length == 0 ? 1 : sizes[0];
        long across = sizes.length == 2 ? sizes[1] : 1;
        if (field.isPresent()) {
            // Packed values and the marker for none, as the netCDF conventions name them.
            double factor = attributes.get("scale_factor") instanceof Double given ? given : 1;
            double offset = attributes.get("add_offset") instanceof Double given ? given : 0;
            double fill = attributes.get("_FillValue") instanceof Double given ? given : Double.NaN;
            // MATLAB stores a matrix column by column, so HDF5 sees it transposed.
            arrays.matrix(
                    path,
                    matlab ? across : rows,
                    matlab ? rows : across,
                    (column, index) -> ChannelReader.scaled(
                            values.open(dataset, field.get(), rows, across, column != matlab, index),
                            raw -> raw == fill ? Double.NaN : raw * factor + offset));
        }
    }

    /** The attributes that are a number, a text or a list of texts. */
    private static Map<String, Object> attributes(Node node) {
        Map<String, Object> attributes = new TreeMap<>();
        for (Attribute attribute : node.getAttributes().values()) {
            int kind = attribute.getDataType().getDataClass();
            boolean number = kind <= FloatingPoint.CLASS_ID && attribute.getSize() == 1;
            boolean text = !number
                    && (attribute.getDataType() instanceof StringData
                            || attribute.getDataType() instanceof VariableLength)
                    && attribute.getJavaType() == String.class
                    && attribute.getSize() <= RecordLimits.MAX_COLUMNS;
            if (!attribute.isEmpty() && (number || text)) {
                attributes.put(attribute.getName(), plain(attribute.getData()));
            }
        }
        return attributes;
    }

    private static Object plain(Object data) {
        if (data.getClass().isArray() && Array.getLength(data) == 1) {
            return plain(Array.get(data, 0));
        }
        return data instanceof Number number
                ? (Object) number.doubleValue()
                : data instanceof String[] texts ? Arrays.asList(texts) : data;
    }
}
