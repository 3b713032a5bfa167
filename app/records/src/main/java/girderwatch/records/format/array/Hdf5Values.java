package girderwatch.records.format.array;

import girderwatch.records.format.binary.BinaryChannelReader;
import girderwatch.records.format.binary.BinaryChannelReader.Extent;
import girderwatch.records.format.binary.BinaryField;
import girderwatch.records.format.binary.BinaryType;
import girderwatch.records.format.binary.ChannelReader;
import girderwatch.records.input.RecordInput;
import girderwatch.records.input.TextDecoding;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Streams a row or a column of an HDF5 dataset, with no more than a few of its chunks in memory. */
final class Hdf5Values {
    private static final int MAX_CHUNK_BYTES = 64 << 20;
    /** The columns of a matrix are read in turn from the same chunks, which are kept so as to be unpacked once. */
    private static final int MAX_KEPT_BYTES = 16 << 20;

    private static final int BYTES_TO_KEEP_ONE = 200;

    static {
        FilterManager.addFilter(new Fletcher32Filter());
    }

    private final RecordInput input;
    private final long userBlock;
    private final NamedArrays arrays;
    private final Map<List<Object>, ByteBuffer> kept = new LinkedHashMap<>();
    private long keptBytes;

    Hdf5Values(RecordInput input, long userBlock, NamedArrays arrays) {
        this.input = input;
        this.userBlock = userBlock;
        this.arrays = arrays;
    }

    /** Where a number lies in each element; empty for any other type. */
    static Optional<BinaryField> field(DataType type, int offset) {
        if (type instanceof FloatingPoint real) {
            return BinaryType.of('f', type.getSize()).map(known -> new BinaryField(offset, known, real.getByteOrder()));
        }
        return type instanceof FixedPoint whole
                ? BinaryType.of(whole.isSigned() ? 'i' : 'u', type.getSize())
                        .map(known -> new BinaryField(offset, known, whole.getByteOrder()))
                : Optional.empty();
    }

    /** Opens a column, or else a row, of the dataset, which has this shape once its dimensions of size 1 are left out. */
    ChannelReader open(Dataset dataset, BinaryField field, long rows, long across, boolean column, int index)
            throws IOException {
        int size = dataset.getDataType().getSize();
        if (dataset instanceof ContiguousDataset whole) {
            Extent first = new Extent(
                    userBlock + whole.getDataAddress() + field.offset(), 1, size, field.type(), field.order());
            return BinaryChannelReader.inMatrix(input, first, rows, across, column, index);
        }
        LongToDoubleFunction element = dataset instanceof ChunkedDataset chunked
                ? new Chunks(chunked, field)
                : i -> field.type()
                        .get(
                                ((DatasetBase) dataset).getDataBuffer().slice().order(field.order()),
                                (int) i * size + field.offset());
        return arrays.computed(
                column ? rows : across, i -> element.applyAsDouble(column ? i * across + index : index * across + i));
    }

    /** The elements of a chunked dataset, by their place in it. Those of a chunk that was never written are missing. */
    private final class Chunks implements LongToDoubleFunction {
        private final ChunkedDataset dataset;
        private final BinaryField field;
        private final int[] sizes;
        private final int[] chunkSizes;
        private final int[] corner;
        private final int elementBytes;
        private @Nullable ByteBuffer chunk;

        Chunks(ChunkedDataset dataset, BinaryField field) {
            this.dataset = dataset;
            this.field = field;
            sizes = dataset.getDimensions();
            chunkSizes = dataset.getChunkDimensions();
            corner = new int[sizes.length];
            elementBytes = dataset.getDataType().getSize();
        }

        @Override
        public double applyAsDouble(long element) {
            long outer = element;
            int within = 0;
            int stride = elementBytes;
            for (int axis = sizes.length - 1; axis >= 0; axis--) {
                int rest = (int) (outer % sizes[axis]);
                outer /= sizes[axis];
                if (rest < corner[axis] || rest - corner[axis] >= chunkSizes[axis]) {
                    corner[axis] = rest - rest % chunkSizes[axis];
                    chunk = null;
                }
                within += (rest - corner[axis]) * stride;
                stride *= chunkSizes[axis];
            }
            ByteBuffer bytes = chunk == null ? load() : chunk;
            chunk = bytes;
            return bytes.capacity() == 0 ? Double.NaN : field.type().get(bytes, within + field.offset());
        }

        private ByteBuffer load() {
            double expected = Arrays.stream(chunkSizes).asDoubleStream().reduce(elementBytes, (a, b) -> a * b);
            if (expected > MAX_CHUNK_BYTES) {
                throw input.error("a chunk is larger than the limit of " + (MAX_CHUNK_BYTES >> 20) + " MB");
            }
            List<Object> key = List.of(dataset, Arrays.toString(corner));
            ByteBuffer bytes = kept.get(key);
            if (bytes == null) {
                bytes = ByteBuffer.wrap(unpack());
                if (bytes.capacity() != 0 && bytes.capacity() != expected) {
                    throw input.error("a chunk of " + TextDecoding.quote(dataset.getPath()) + " is damaged");
                }
                for (Iterator<ByteBuffer> oldest = kept.values().iterator();
                        keptBytes > MAX_KEPT_BYTES;
                        oldest.remove()) {
                    keptBytes -= oldest.next().capacity() + BYTES_TO_KEEP_ONE;
                }
                kept.put(key, bytes);
                keptBytes += bytes.capacity() + BYTES_TO_KEEP_ONE;
            }
            return bytes.duplicate().order(field.order());
        }

        private byte[] unpack() {
            try {
                return dataset.getDecompressedChunk(corner.clone());
            } catch (HdfException e) {
                String message = String.valueOf(e.getMessage());
                if (message.startsWith("No chunk")) {
                    return new byte[0];
                }
                throw message.contains("filter is not available")
                        ? input.error(TextDecoding.quote(dataset.getPath())
                                + " is compressed in a way that cannot be read here; save it with gzip compression")
                        : e;
            }
        }
    }
}
