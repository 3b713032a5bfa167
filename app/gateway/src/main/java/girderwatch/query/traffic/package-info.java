/**
 * Questions about the logged trains. An open store, a period and the site's calendar enter, and sums by day, speed,
 * direction or track leave, with comparisons of two periods and each train's cars and axles.
 */
package girderwatch.query.traffic;
