import type { Reason, Status } from '../../../model/graph';
import type { Note, Place } from '../../../model/place';
import type { Guard } from '../../../workspace/values/value';
import type { Offer } from '../catalogue';
import type { Import, ModuleDefinition, NameRead, Point, Provider } from '../definitions';
import type { Reading } from '../reading/reading';

/** A module as one application has it. It holds no other module, so it lasts as long as its definition does. */
export interface ModuleNode {
  readonly definition: ModuleDefinition;
  /** Its name, numbered where the application has several of that name. */
  readonly id: string;
  /** It is part of the application only if these hold. */
  readonly guards: readonly Guard[];
  /** What Nest builds here, in the order in which it was first registered. */
  readonly members: Member[];
  /** What can be injected, by token. Several only where conditions decide; the one that would win comes first. */
  readonly providers: Map<string, Member[]>;
  /** The guards under which each token or module class is exported. */
  readonly exports: Map<string, readonly Guard[]>;
  readonly replaced: { readonly member: Member; readonly by: Member }[];
}

/** A provider in one module. */
export interface Member {
  readonly provider: Provider;
  readonly module: ModuleNode;
  /** The guards, pipes and the like that its class names, each with the entry that does. */
  readonly enhancers: { readonly member: Member; readonly place: Place }[];
}

export interface ModuleGraph {
  /** In the order in which Nest finds them; the root comes first. */
  readonly modules: readonly ModuleNode[];
  /** In the order in which they are searched. */
  readonly globals: readonly ModuleNode[];
  readonly importsOf: (module: ModuleNode) => readonly { readonly module: ModuleNode; readonly entry: Import }[];
}

export interface Application extends ModuleGraph {
  readonly id: string;
  readonly name: string;
  readonly place?: Place;
  readonly entry?: string;
  /** For use while it is being wired; by the time of its checks, nothing can be read any more. */
  readonly reading: Reading;
  /** It has no root, so whatever is missing may come from the application that imports it. */
  readonly isLibrary: boolean;
  /** For a library, its module classes. Any other belongs to another container, which shows its wiring. */
  readonly ownClasses?: ReadonlySet<unknown>;
  /** What any module of the workspace provides, by token. */
  readonly offers: () => (key: string) => readonly Offer[];
}

/** Whether this container shows the module's wiring, and no other. */
export function isShown({ ownClasses }: Application, { definition: { cls } }: ModuleNode): boolean {
  return !cls || !ownClasses || ownClasses.has(cls);
}

/** How one module comes to see another's exports. */
export interface Route {
  readonly module: ModuleNode;
  /** The route to the module that passes it on. */
  readonly through?: Route;
  readonly isGlobal: boolean;
  readonly guards: readonly Guard[];
  /** Its rank in the search. */
  readonly order: number;
}

export interface Hit {
  readonly member: Member;
  /** Absent for a provider of the module itself. */
  readonly route?: Route;
  /** What must hold for it to be found, beyond what holds for the consumer anyway. */
  readonly guards: readonly Guard[];
}

/** A provider of the token that the consumer's module cannot see. */
export interface Unseen {
  readonly definition: ModuleDefinition;
  readonly provider: Provider;
  readonly isExported: boolean;
  readonly isVisible: boolean;
  /** Absent if the application does not have that module. */
  readonly module?: ModuleNode;
  /** The static method that would make the module provide it. */
  readonly method?: string;
}

export interface Lookalike {
  readonly member: Member;
  readonly reason: Reason;
}

/** What becomes of one point of one member. */
export interface Outcome {
  readonly status: Status;
  readonly reason: Reason;
  /** Those that arrive or may. */
  readonly hits: readonly Hit[];
  /** Those that are visible but come too late. */
  readonly shadowed: readonly Hit[];
  readonly unseen: readonly Unseen[];
  readonly lookalikes?: readonly Lookalike[];
  readonly notes: readonly Note[];
  /** The name that has no value yet when the class is defined. */
  readonly unloaded?: Unloaded;
  /** Nothing bears on it but the point, and what the search for its token finds. */
  readonly followsFromSearch?: boolean;
}

export interface Unloaded extends NameRead {
  /** The file that declares it: the reader's own, or one that has not finished loading. */
  readonly file: string;
}

export interface Wire {
  readonly member: Member;
  readonly point: Point;
  readonly outcome: Outcome;
  /** The members of `outcome.hits`, with aliases followed. */
  readonly targets: readonly Member[];
}
