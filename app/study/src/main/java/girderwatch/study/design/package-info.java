/**
 * Design work at a desk. Fatigue tests, a joint, a girder or a spectrum enter, and reports and charts leave: an S-N
 * curve, residual stresses, stress factors, or the size of a retrofit.
 */
package girderwatch.study.design;
