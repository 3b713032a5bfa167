/** S-N curves, Miner's sum and fatigue limits, with stresses in MPa. Pure mathematics, and part of the documented API. */
package girderwatch.fatigue.sn;
