package girderwatch.query.traffic;

import girderwatch.store.history.TrainFigures;

/** The running sums of what trains did to one detail, from which {@link TrainSums} takes means and their scatter. */
final class DamageSums {
    /** Over the trains whose range was measured. */
    long measured;

    double maxRange;
    double ranges;

    /** Over those whose damage is known too. */
    long damaging;

    double damage;
    double damageSquared;

    /** Over those that were weighed as well. */
    long weighed;

    double weighedDamage;
    double weighedTonnes;
    double products;

    void add(TrainFigures train, double damageDone, double range) {
        if (!Double.isNaN(range)) {
            measured += train.trains();
            maxRange = range > maxRange ? range : maxRange;
            ranges += train.isSum() ? Double.NaN : range;
        }
        if (!Double.isNaN(damageDone)) {
            damaging += train.trains();
            damage += damageDone;
            damageSquared += damageDone * damageDone;
            if (train.weighed() > 0) {
                weighed++;
                weighedDamage += damageDone;
                weighedTonnes += train.grossTonnes();
                products += damageDone * train.grossTonnes();
            }
        }
    }

    void add(DamageSums more) {
        measured += more.measured;
        maxRange = Math.max(maxRange, more.maxRange);
        ranges += more.ranges;
        damaging += more.damaging;
        damage += more.damage;
        damageSquared += more.damageSquared;
        weighed += more.weighed;
        weighedDamage += more.weighedDamage;
        weighedTonnes += more.weighedTonnes;
        products += more.products;
    }
}
