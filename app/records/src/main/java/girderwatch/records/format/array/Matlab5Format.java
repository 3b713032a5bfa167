package girderwatch.records.format.array;

import girderwatch.records.column.OpenedRecord;
import girderwatch.records.column.ReadOptions;
import girderwatch.records.input.LibraryCall;
import girderwatch.records.input.RecordInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/** MATLAB's files of versions 5 to 7, read by the MAT File Library: every real matrix, also within structures and cells. */
public final class Matlab5Format implements BufferAllocator {
    private static final int HEADER_BYTES = 128;
    private static final int MAX_TEXT = 300;

    private final NamedArrays arrays;
    private final ScratchMemory memory;

    private Matlab5Format(RecordInput input) {
        this.arrays = new NamedArrays(input);
        this.memory = new ScratchMemory(input);
    }

    /** The header ends with the version, 0x0100, and two letters that show the byte order. */
    public static boolean recognises(String start) {
        return start.startsWith("\0\1IM", HEADER_BYTES - 4) || start.startsWith("\1\0MI", HEADER_BYTES - 4);
    }

    public static OpenedRecord open(RecordInput input, ReadOptions options) {
        Matlab5Format file = new Matlab5Format(input);
        return LibraryCall.guarded(input, "MATLAB file", () -> {
            try (InputStream in = new BufferedInputStream(input.open());
                    Source source = Sources.wrapInputStream(in)) {
                MatFile content = Mat5.newReader(source)
                        .setBufferAllocator(file)
                        .disableSubsystemProcessing()
                        .readMat();
                for (MatFile.Entry entry : content.getEntries()) {
                    file.add(entry.getName(), entry.getValue());
                }
            }
            return file.arrays.toRecord("matlab", options.hints());
        });
    }

    private void add(String path, Array array) throws IOException {
        if (array.getType() == MatlabType.Opaque) {
            arrays.skip(path, Hdf5Format.MATLAB_OBJECT);
        } else if (array instanceof Struct struct) {
            int count = struct.getFieldNames().isEmpty() ? 0 : struct.getNumElements();
            for (int i = 0; i < count; i++) {
                for (String field : struct.getFieldNames()) {
                    add(path + (count > 1 ? "(" + (i + 1) + ")" : "") + "/" + field, struct.<Array>get(field, i));
                }
            }
        } else if (array instanceof Cell cell) {
            for (int i = 0; i < cell.getNumElements(); i++) {
                add(path + "(" + (i + 1) + ")", cell.<Array>get(i));
            }
        } else if (array instanceof Char text && text.getNumRows() == 1 && text.getNumElements() <= MAX_TEXT) {
            arrays.setting(path, text.getString());
        } else if (array instanceof Matrix matrix && !matrix.isLogical() && matrix.getNumElements() > 0) {
            addMatrix(path, matrix);
        }
    }

    private void addMatrix(String path, Matrix matrix) throws IOException {
        int[] sizes =
                Arrays.stream(matrix.getDimensions()).filter(size -> size != 1).toArray();
        if (matrix.isComplex() || matrix.getType() == MatlabType.Sparse || sizes.length > 2) {
            arrays.skip(path, "is complex, sparse or of more than two dimensions");
            return;
        }
        int rows = sizes.length == 0 ? 1 : sizes[0];
        int across = sizes.length == 2 ? sizes[1] : 1;
        arrays.matrix(
                path,
                rows,
                across,
                (column, index) -> arrays.computed(
                        column ? rows : across,
                        i -> matrix.getDouble(column ? index * rows + (int) i : (int) i * rows + index)));
    }

    @Override
    public ByteBuffer allocate(int bytes) {
        try {
            return memory.allocate(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The garbage collector frees the buffers with the record. */
    @Override
    public void release(ByteBuffer buffer) {}
}
