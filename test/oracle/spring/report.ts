// What the Java harness writes. Nothing in it comes from Beanlens or from a fixture's expectations.

export interface Report {
  /** The fixture does not compile, or the harness broke. */
  error?: string;
  applications: Application[];
}

export interface Application {
  name: string;
  /** The first is that of the untouched container; each later one shows once those before it are set aside. */
  failures: Failure[];
  /** `startup` and `shutdown` hold bean names; each other key is a probe's. */
  observed: {
    startup: string[];
    shutdown: string[];
    beans: RealBean[];
    points: RealPoint[];
    wrapped: WrappedMethod[];
    entries: { place?: Line; text: string }[];
  };
}

export interface Failure {
  /** False if it came when a lazy, prototype or scoped bean was first built. */
  atStartup: boolean;
  /** `Exception: message`, outermost first. */
  causes: string[];
  /** The sites being served at the time, outermost first. */
  path: Site[];
}

export interface Line {
  file: string;
  /** From 1; 0 in XML, where Spring keeps no positions. */
  line: number;
}

export interface Site {
  context: string;
  /** The bean that asks. Absent for a call in a method body. */
  bean?: string;
  /** Absent for a call, and for an XML constructor argument, whose names Spring does not know. */
  name?: string;
  place?: Line;
  libraryType: boolean;
}

export interface Outcome {
  status: string;
  /** Empty for `resolved` when the object that arrived is no bean. */
  beans: string[];
}

export interface RealPoint {
  site: Site;
  /** Several for a provider, which can be used in several ways. */
  outcomes: Outcome[];
  /** A configured value, before and after conversion. */
  values: string[];
}

/** Only beans that the fixture declares are listed. */
export interface RealBean {
  context: string;
  name: string;
  aliases: string[];
  /** The XML definitions that it inherits from. */
  templates: string[];
  /** Binary names of its class and of the type that it is declared with. */
  types: string[];
  scope: string;
  lazy: boolean;
  place: Line;
  calls: { method: string; phase: string }[];
}

/** A method that a proxy intercepts. */
export interface WrappedMethod {
  place: Line;
  /** Outermost first. `kind` is Spring's class for it; `ran` tells of one real call with sample arguments. */
  advice: { method: string; kind: string; ran: boolean }[];
  behaviours: string[];
}
