/** What is concluded about a detail from its figures. Plain values enter and leave. */
package girderwatch.assessment;
