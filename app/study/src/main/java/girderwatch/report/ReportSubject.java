package girderwatch.report;

import girderwatch.common.SiteCalendar;
import girderwatch.common.TimePeriod;
import girderwatch.monitor.spec.DetailSpec;
import girderwatch.monitor.spec.SiteSpec;
import girderwatch.monitor.status.DetailStatus;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * What a report is about, apart from the measurements. It must hold no secret.
 *
 * @param site with no sources if they could not be read
 * @param details all that are configured, whether or not a source feeds them
 * @param sources each source's description, by its id
 * @param settings the keys of the sources, channels and traffic as they were written, by their entry
 * @param warnings about the configuration
 * @param configuration the name of its file
 * @param files that file, and the records that it names
 * @param atGateway where the data are the records, the details in the gateway's store, if it has one
 * @param period of the traffic that is shown; the findings are always those of today
 * @param program the name and version of the program
 */
public record ReportSubject(
        SiteSpec site,
        List<DetailSpec> details,
        Map<String, String> sources,
        Map<String, String> settings,
        List<String> warnings,
        String configuration,
        List<Path> files,
        Data data,
        SiteCalendar calendar,
        TimePeriod period,
        List<DetailStatus> atGateway,
        Instant written,
        String program) {

    /** Where the measurements come from. */
    public enum Data {
        STORE,
        RECORDS
    }
}
