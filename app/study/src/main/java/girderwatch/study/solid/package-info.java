/**
 * Solid finite-element models, solved by CalculiX. A cracked plate or a riveted girder enters; a table of geometry factors,
 * or the force in each rivet, leaves. Only desk commands come here, so a gateway needs no solver. Values are in newtons and
 * millimetres.
 */
package girderwatch.study.solid;
