/**
 * Arrays of numbers, as NumPy saves them.
 */
package girderwatch.records.format.array;
