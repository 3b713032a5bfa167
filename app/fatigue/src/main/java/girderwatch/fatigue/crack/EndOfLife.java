package girderwatch.fatigue.crack;

/** What ends the life of a cracked element. */
public enum EndOfLife {
    /** A tip reaches the size that the engineer allows. */
    FINAL_SIZE,
    /** The stress intensity at a peak reaches the toughness. */
    FRACTURE,
    /** The stress on what is left of the section reaches the yield strength. */
    YIELD,
    /** The crack has crossed the element, which is how Kulak (1997) defines failure. */
    SEVERED
}
