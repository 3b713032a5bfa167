/**
 * Arrays of numbers, as NumPy, MATLAB and HDF5 save them. Each format hands its arrays to {@code NamedArrays}, which finds their
 * names, units and times, and gives the record.
 */
package girderwatch.records.format.array;
