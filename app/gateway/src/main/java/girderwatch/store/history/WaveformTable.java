package girderwatch.store.history;

import girderwatch.checkpoint.Checkpoint;
import girderwatch.monitor.status.Waveform;
import girderwatch.store.file.Sql;
import girderwatch.store.file.Zlib;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Keeps the waveforms of the newest and of the most damaging passages, half of a cap for each. */
public final class WaveformTable {
    private static final int MAX_OF_EACH_KIND = 250;

    /** A waveform that might be kept. */
    public record Candidate(long seq, double damage, long bytes) {}

    private WaveformTable() {}

    public static void insert(Sql sql, Candidate candidate, Waveform waveform) {
        sql.update(
                "INSERT OR REPLACE INTO waveform VALUES (?, ?, ?)",
                candidate.seq(),
                candidate.damage(),
                Zlib.pack(Checkpoint.write(waveform)));
    }

    public static void trim(Sql sql, long capBytes) {
        List<Candidate> all = sql.list(
                "SELECT seq, damage, length(body) FROM waveform",
                row -> new Candidate(row.getLong(1), row.getDouble(2), row.getLong(3)));
        Set<Candidate> kept = choose(all, capBytes);
        all.stream()
                .filter(candidate -> !kept.contains(candidate))
                .forEach(candidate -> sql.update("DELETE FROM waveform WHERE seq = ?", candidate.seq()));
    }

    public static Set<Candidate> choose(Collection<Candidate> all, long capBytes) {
        Comparator<Candidate> age = Comparator.comparingLong(Candidate::seq);
        Comparator<Candidate> harm =
                Comparator.comparingDouble(Candidate::damage).thenComparing(age.reversed());
        Set<Candidate> kept = new HashSet<>();
        for (Comparator<Candidate> rank : List.of(age, harm)) {
            long bytes = 0;
            for (Candidate candidate : all.stream()
                    .filter(each -> each.bytes() <= capBytes / 2)
                    .sorted(rank.reversed())
                    .limit(MAX_OF_EACH_KIND)
                    .toList()) {
                bytes += candidate.bytes();
                if (bytes <= capBytes / 2) {
                    kept.add(candidate);
                }
            }
        }
        return kept;
    }
}
