import type { Advice, EntryPoint, LifecycleStep, Status, Stereotype } from '../../model/graph';
import type { Severity } from '../../model/settings';

/** A hint is about style, and marks nothing in the graph. */
export type Mark = Exclude<Severity, 'hint'>;

export interface Application {
  readonly id: string;
  readonly name: string;
  readonly framework: string;
  readonly isTest: boolean;
  /** It also sees the beans of a parent container. */
  readonly isChild: boolean;
  readonly beanCount: number;
  readonly errors: number;
  readonly warnings: number;
}

/** One application as it is drawn. What only the side pane needs is a `BeanDetail`, sent on demand. */
export interface GraphView {
  readonly application: Application;
  readonly groupWord: 'package' | 'module' | 'folder';
  readonly profiles?: { readonly active: readonly string[]; readonly defined: readonly string[] };
  readonly nodes: readonly ViewNode[];
  readonly edges: readonly ViewEdge[];
  /** Indexes into `nodes`, as are an edge's ends. */
  readonly startup: readonly number[];
  readonly shutdown: readonly number[];
  /** Problems that lie with no active bean, such as a module's faulty export. */
  readonly otherProblems: readonly { readonly mark: Mark; readonly message: string; readonly place: string }[];
}

export type ViewNode = BeanNode | GhostNode;

interface NodeBase {
  readonly id: string;
  readonly label: string;
  readonly group: string;
  /** The gravest problem. */
  readonly mark?: Mark;
}

export interface BeanNode extends NodeBase {
  readonly kind: 'bean';
  readonly name: string;
  readonly stereotype: Stereotype;
  readonly scope: string;
  readonly lazy?: true;
  readonly inactive?: true;
  /** The name of the parent container that holds it. */
  readonly inheritedFrom?: string;
  /** No entry point leads to it; in an application without entry points, no bean asks for it. */
  readonly unreached?: true;
  readonly traits?: readonly string[];
  readonly init?: readonly string[];
  readonly destroy?: readonly string[];
  readonly entryPoints?: readonly Pick<EntryPoint, 'kind' | 'label' | 'uncounted'>[];
}

/** Where an edge ends when no bean of the workspace arrives. */
export interface GhostNode extends NodeBase {
  readonly kind: Extract<Status, 'ambiguous' | 'missing' | 'absent' | 'unknown' | 'external'>;
  /** The id of the bean that asks. A library's type is shared by all who ask, and has none. */
  readonly owner?: string;
}

export type EdgeKind = 'constructor' | 'field' | 'deferred' | 'factory' | 'lookup' | 'advice';

/** Whether the target arrives alone, in a collection, perhaps, or not at all. */
export type Arrival = 'one' | 'many' | 'maybe' | 'failed' | 'never';

export type Fault = 'cycle' | 'scope mismatch';

export interface ViewEdge {
  readonly from: number;
  readonly to: number;
  readonly kind: EdgeKind;
  readonly arrival: Arrival;
  /** The name of the injection point, or of the advice. */
  readonly point: string;
  readonly reason: string;
  readonly fault?: Fault;
}

/** Text that may lead to the source. The page names a place by its number, never by its path. */
export interface Sourced {
  readonly text: string;
  readonly source?: { readonly number: number; readonly label: string };
}

export interface BeanDetail {
  readonly id: string;
  /** Its source is the bean's own place, which is always number 0. */
  readonly type: Sourced;
  readonly aliases: readonly string[];
  readonly notes: readonly Sourced[];
  readonly problems: readonly ProblemDetail[];
  readonly points: readonly PointDetail[];
  readonly values: readonly (Sourced & { readonly expression: string; readonly value?: string })[];
  readonly conditions: readonly (Sourced & { readonly holds?: boolean })[];
  readonly lifecycle: readonly (Sourced & Pick<LifecycleStep, 'phase' | 'method'>)[];
  readonly entryPoints: readonly (Sourced & { readonly details: readonly string[] })[];
  readonly interceptions: readonly InterceptionDetail[];
}

export interface ProblemDetail extends Sourced {
  readonly id: string;
  readonly code: string;
  readonly severity: Severity;
}

export interface PointDetail extends Sourced {
  readonly request: string;
  /** Such as "constructor, optional". */
  readonly manner: string;
  readonly status: Status;
  readonly reason: string;
  readonly candidates: readonly CandidateDetail[];
  readonly nearMisses: readonly (Sourced & { readonly reason: string })[];
  readonly notes: readonly Sourced[];
}

export interface CandidateDetail {
  readonly bean: string;
  readonly label: string;
  readonly kept: boolean;
  readonly reason: string;
}

export interface InterceptionDetail extends Sourced {
  readonly advice: readonly (Sourced & Pick<Advice, 'kind' | 'certain'>)[];
  readonly behaviours: readonly string[];
}
