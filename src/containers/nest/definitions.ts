import type { VariableFacts } from '../../model/declarations';
import type { EntryPoint, LifecycleStep } from '../../model/graph';
import type { Note, Place } from '../../model/place';
import type { Declaration } from '../../model/types';
import type { ClassValue, Guard, ObjectValue, Value } from '../../workspace/values/value';

// What the source declares, the same in every application. wiring/ puts it together for one root.

export interface Token {
  /** Equal for tokens that are one at run time. */
  readonly key: string;
  readonly text: string;
  readonly value: Value;
  /** Set for a token of a well-known library. */
  readonly supplier?: Supplier;
}

/** The import that brings a well-known library's token. */
export interface Supplier {
  readonly package: string;
  readonly module: string;
  /** What follows the module's name, with `$` for the subject. Absent where it takes settings that only the user has. */
  readonly call?: string;
  /** The entity, model or queue that the token was made from. */
  readonly subject?: Value;
}

/** An entry of one of a module's lists. */
export interface Listed {
  readonly guards: readonly Guard[];
  readonly listedAt: Place;
}

export type Want =
  /** Several where the token depends on a condition. */
  | { readonly kind: 'tokens'; readonly tokens: readonly Token[] }
  /** The compiler emits `emitted`, such as `Object`, in place of the type. */
  | { readonly kind: 'erased'; readonly emitted: string; readonly cause: string; readonly meant?: Token }
  /** A library's decorator or base class picks the token. */
  | { readonly kind: 'library'; readonly by: string }
  | { readonly kind: 'no-metadata' }
  | { readonly kind: 'unknown'; readonly note: Note };

export interface Point {
  readonly name: string;
  readonly kind: 'constructor' | 'field' | 'factory' | 'alias';
  readonly place: Place;
  readonly want: Want;
  readonly optional: boolean;
  readonly forward: boolean;
  /** The parameter or property, in `place.file`. */
  readonly variable?: VariableFacts;
  /** The class that declares it. */
  readonly owner?: ClassValue;
  /** The class or interface that it is typed with; `declaration` is absent for a library's. */
  readonly type?: { readonly text: string; readonly declaration?: Declaration };
  /** For a point typed as an array, what its items are. */
  readonly itemType?: Declaration;
  /** The names that are read as the class is defined: the one that gives the token, and the class that is its type. */
  readonly reads?: { readonly token?: NameRead; readonly type?: NameRead };
}

export interface NameRead {
  /** Dotted. */
  readonly name: string;
  /** The class that it names, where that is known already. */
  readonly declaration?: Declaration;
  readonly place: Place;
  /** The file that must have run by then. It is the reader's own only for a class that is declared further down. */
  readonly awaits?: string;
}

export type ScopeName = 'singleton' | 'request' | 'transient';

/** How a provider's instance is made. */
export interface Recipe {
  /** `library`: a library's module provides it in a way of its own. */
  readonly recipe: 'class' | 'value' | 'factory' | 'alias' | 'library';
  readonly cls?: ClassValue;
  readonly type?: string;
  /** As declared, before request scope spreads. */
  readonly scope: ScopeName;
  readonly points: readonly Point[];
  readonly hooks?: readonly LifecycleStep[];
  readonly entryPoints?: readonly EntryPoint[];
  readonly place: Place;
  readonly extent: Place;
}

export interface Provider extends Listed, Recipe {
  readonly token: Token;
  /** Only a `provider` or a `module` can be injected. */
  readonly role: 'provider' | 'module' | 'controller' | 'enhancer' | 'global-enhancer' | 'middleware';
  /** The guards, pipes and the like that its class names. */
  readonly enhancers?: readonly Provider[];
  /** Listed as a plain class, without `provide`. */
  readonly bare: boolean;
  /** Listed by a dynamic module's object and not by the decorator. */
  readonly dynamic?: boolean;
  /** The expression that gives the token. */
  readonly tokenAt: Place;
}

export interface Import extends Listed {
  /** A class or a dynamic module. It is read when an application gets there, which keeps reading shallow. */
  readonly module: Value;
  readonly forward: boolean;
  readonly dynamic: boolean;
}

export interface Export extends Listed {
  readonly token: Token;
  /** It names a module class of the workspace that is not imported. */
  readonly isModule?: boolean;
}

export const LIST_NAMES = ['imports', 'providers', 'controllers', 'exports'] as const;

export type ListName = (typeof LIST_NAMES)[number];

/** Library code that may provide tokens which Beanlens has no table of. */
export interface ForeignCode extends Note {
  /** Keys of the tokens that it is handed, and so could provide. */
  readonly handed: ReadonlySet<string>;
  /** Known to give nothing beyond its own library's tokens and those that it is handed. */
  readonly selfContained: boolean;
  /** Set to the package of a well-known module whose arguments were not all followed. */
  readonly unreadOf?: string;
}

/** An entry that Nest refuses. */
export interface InvalidEntry {
  readonly list: ListName;
  readonly value: Value;
  readonly place: Place;
  /** For a class, the list that it belongs in. */
  readonly proper?: ListName;
}

export interface ModuleDefinition {
  readonly name: string;
  /** What an importer exports in order to pass this module on. */
  readonly classKey: string;
  readonly place: Place;
  /** Absent for a library's module. */
  readonly cls?: ClassValue;
  /** The object that a method such as `forRoot` gave. */
  readonly dynamic?: ObjectValue;
  /** The argument of its own `@Module`. */
  readonly metadata?: ObjectValue;
  /** The async options of a library's module, which may hold `imports`. */
  readonly options?: ObjectValue;
  /** The guards under which it is global; absent if it never is. */
  readonly global?: readonly Guard[];
  readonly imports: readonly Import[];
  /** Controllers, middleware and the module's own class too. */
  readonly providers: readonly Provider[];
  readonly exports: readonly Export[];
  /** Entries that could not be followed. */
  readonly gaps: readonly (Note & { readonly list: ListName })[];
  readonly foreign: readonly ForeignCode[];
  readonly invalid: readonly InvalidEntry[];
  /** The names that its lists read as its class is defined. */
  readonly reads: readonly { readonly list: ListName; readonly read: NameRead }[];
}
