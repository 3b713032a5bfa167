/**
 * The one place where a detail's condition is decided. {@link girderwatch.assessment.Evidence} enters, and a
 * {@link girderwatch.assessment.Verdict} leaves. Every screen, topic and table shows that verdict, in its order and
 * with its rounding, and decides nothing itself.
 *
 * <p>To report something new about a detail, add a {@link girderwatch.assessment.FindingCode}, which says what it does
 * to the verdict, and give its finding to the detail's tracker.
 */
package girderwatch.assessment;
