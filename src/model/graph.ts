import type { Note, Place } from './place';

/**
 * The result of resolving a workspace. Beans are the nodes; each target of an injection is an edge from the
 * bean that asks. Hover, lenses, diagnostics, the panel and the command line all read this one record.
 */
export interface BeanGraph {
  readonly containers: readonly Container[];
}

/** One application root. A container kind may extend this with what its own checks need. */
export interface Container {
  /** Unique in the graph; every bean id starts with it. */
  readonly id: string;
  readonly name: string;
  readonly kind: 'spring' | 'nest' | 'inversify' | 'tsyringe';
  /** For display, such as "Spring Boot 3.5". */
  readonly framework: string;
  readonly place?: Place;
  /** The id of the container whose beans this one also sees. Targets and candidates may lie there. */
  readonly parent?: string;
  /** A test's own container, as opposed to an application's. */
  readonly isTest?: boolean;
  /** In registration order. */
  readonly beans: readonly Bean[];
  /** Declared but not registered: off under this profile, failing a condition, or overridden. */
  readonly inactiveBeans: readonly Bean[];
  readonly injections: readonly Injection[];
  readonly values?: readonly ValueInjection[];
  /** Bean ids in the order they become ready at start-up, and in the order they are shut down. */
  readonly startupOrder: readonly string[];
  readonly shutdownOrder: readonly string[];
  readonly profiles?: { readonly active: readonly string[]; readonly defined: readonly string[] };
  readonly interceptions?: readonly Interception[];
}

export type Stereotype =
  | 'controller'
  | 'service'
  | 'repository'
  | 'component'
  | 'configuration'
  | 'factory'
  | 'value'
  | 'alias'
  | 'aspect'
  | 'test'
  | 'mock';

export interface Bean {
  /** Unique in the graph, and unchanged by edits that keep the bean's name. */
  readonly id: string;
  /** Spring's bean name; elsewhere the token as text. */
  readonly name: string;
  readonly aliases: readonly string[];
  /** The class that arrives, where known: qualified in Java, plain in TypeScript. */
  readonly type?: string;
  /** The short name that a lens or a node shows: the class for a component, the bean's name for a factory product. */
  readonly label: string;
  readonly stereotype: Stereotype;
  /** The package, module or folder; `.` or `/` separates its levels. */
  readonly group: string;
  readonly scope: string;
  readonly lazy: boolean;
  /** The bean's name in the source. */
  readonly place: Place;
  /** The whole declaration. */
  readonly extent: Place;
  /** Short marks that bear on selection, such as `@Primary`. */
  readonly traits: readonly string[];
  readonly conditions: readonly Condition[];
  readonly lifecycle: readonly LifecycleStep[];
  readonly entryPoints: readonly EntryPoint[];
  /** Anything else worth telling, such as which dependency made it request-scoped. */
  readonly notes: readonly Note[];
}

export interface Condition extends Note {
  /** Undefined when the source does not tell. */
  readonly holds: boolean | undefined;
}

/** One step of a bean's life, in call order. */
export interface LifecycleStep extends Note {
  readonly phase: 'create' | 'inject' | 'prepare' | 'init' | 'start' | 'stop' | 'destroy';
  /** The bean's own method that runs. */
  readonly method?: string;
}

export interface EntryPoint {
  readonly kind: 'http' | 'runner' | 'scheduled' | 'event' | 'websocket' | 'message' | 'batch' | 'graphql';
  readonly label: string;
  readonly place: Place;
  /** It stands for several that the workspace does not show, such as the routes of a generated interface. */
  readonly uncounted?: boolean;
  /** Path variables, parameters, body, steps and the like. */
  readonly details: readonly Note[];
}

export interface InjectionPoint {
  /** Unique in the graph, and unchanged by edits that keep the point's name. */
  readonly id: string;
  /** The id of the bean that asks. */
  readonly bean: string;
  readonly name: string;
  readonly kind: 'constructor' | 'field' | 'setter' | 'factory' | 'call' | 'lookup' | 'depends-on' | 'alias';
  /** The type or token asked for, in short form. */
  readonly request: string;
  readonly optional: boolean;
  /** Set when the target is looked up on use rather than while the bean is built. */
  readonly deferred?: 'lazy' | 'provider';
  /** The name of the field or parameter. */
  readonly place: Place;
}

export type Status =
  'resolved' | 'collection' | 'ambiguous' | 'missing' | 'absent' | 'external' | 'conditional' | 'unknown';

/** A rule of the container and the words for it. */
export interface Reason {
  /** Public: it appears in the JSON. */
  readonly rule: string;
  /** Follows a candidate's name, or stands as the hover's sentence. */
  readonly text: string;
  /** A word or two for the lens, such as `@Primary`. */
  readonly brief?: string;
}

export interface Candidate {
  /** The id of a bean, which may be inactive. */
  readonly bean: string;
  /** True for each bean that arrives, ties or may arrive. */
  readonly kept: boolean;
  readonly reason: Reason;
}

/** Something that is no candidate but nearly was, such as a class of the right type without its annotation. */
export interface NearMiss {
  readonly label: string;
  readonly reason: Reason;
  readonly place: Place;
}

export interface Resolution {
  readonly status: Status;
  /** The beans that arrive, in order; for `conditional`, those that may. Empty for `ambiguous`. */
  readonly targets: readonly string[];
  readonly reason: Reason;
  readonly candidates: readonly Candidate[];
  readonly nearMisses: readonly NearMiss[];
  /** For `unknown` and `conditional`, the code that could not be followed. */
  readonly notes: readonly Note[];
}

export interface Injection extends InjectionPoint {
  readonly resolution: Resolution;
}

/** A point that receives a configured value and no bean. */
export interface ValueInjection {
  readonly bean: string;
  readonly name: string;
  readonly place: Place;
  /** As written, such as `${server.port:8080}`. */
  readonly expression: string;
  /** Already masked if it looks like a secret. Absent when it is known only at run time. */
  readonly value?: string;
  readonly sources: readonly Note[];
}

/** What wraps one method of a bean. */
export interface Interception {
  readonly bean: string;
  readonly method: string;
  readonly place: Place;
  /** In running order. */
  readonly advice: readonly Advice[];
  /** What the proxy itself adds: a transaction with its settings, `@Async`, caching. */
  readonly behaviours: readonly { readonly label: string; readonly details: readonly Note[] }[];
}

export interface Advice {
  readonly kind: 'around' | 'before' | 'after' | 'after-returning' | 'after-throwing';
  /** The id of the aspect's bean. */
  readonly aspect: string;
  readonly method: string;
  readonly place: Place;
  /** False when it depends on run-time values. */
  readonly certain: boolean;
}
