package girderwatch.records.input;

import java.util.regex.Pattern;

/** Tells by its name a file that lies beside the records in a folder or a zip file, and is none itself. */
public final class RecordNames {
    /** Hidden files, documents, pictures, programs, loggers' side files, and files that are still being copied. */
    private static final Pattern NO_RECORD = Pattern.compile("(?is)(\\.|~\\$|readme).*"
            + "|.*\\.(md|pdf|docx?|html|xml|json|ya?ml|ini|png|jpe?g|svg|py|m|sh|cr1x?|cr3|cr6|tst|tsx|events|tdms_index"
            + "|db|db-wal|db-shm|lock|tmp|part|filepart|crdownload|sha256|md5)");

    private RecordNames() {}

    public static boolean isNoRecord(String name) {
        return NO_RECORD.matcher(name).matches();
    }
}
