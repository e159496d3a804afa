package oracle;

import oracle.Report.Place;

/**
 * Somewhere that a bean asks for another. Equal across starts of one program.
 *
 * @param name that of the field, parameter or property; null where the container knows of none
 * @param member tells apart the parameters of overloads
 * @param libraryType whether the type asked for is declared outside the program
 */
record Site(String context, String bean, String name, String member, Place place, boolean libraryType) {
  /** Stands for a request that comes from no bean: the container's own, or a probe's. */
  static Site outside(String context, String bean) {
    return new Site(context, bean, null, "", null, false);
  }

  boolean isSameVariable(Site other) {
    return name != null && name.equals(other.name) && member.equals(other.member);
  }
}
