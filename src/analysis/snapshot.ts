import { CHECKS } from '../checks';
import type { CheckContext, Finding, Fix, Report } from '../checks/check';
import { ruleOf } from '../checks/rules';
import { CONTAINER_KINDS } from '../containers';
import { compareText, extended, uniqueBy } from '../model/collections';
import type { BeanGraph, Container } from '../model/graph';
import { FILE_START, placeKey } from '../model/place';
import type { Settings } from '../model/settings';
import { messageOf } from '../model/words';
import { sweep } from '../workspace/memory/tracking';
import type { Workspace } from '../workspace/workspace';
import { isSilenced } from './suppression';

/** Everything known about a workspace at one moment. Features are functions of it. */
export interface Snapshot extends CheckContext {
  /** Sorted by file and position. */
  readonly findings: readonly Finding[];
  /** Exceptions that cost a container or a check; each also has an `internal-error` finding. */
  readonly failures: readonly unknown[];
}

interface Wiring {
  readonly settings: Settings;
  readonly graph: BeanGraph;
  readonly reports: readonly (Report & { readonly container?: string })[];
  readonly failures: readonly unknown[];
}

const latestWiring = new WeakMap<object, Wiring>();

export function analyse(workspace: Workspace, settings: Settings): Snapshot {
  const latest = latestWiring.get(workspace.revision);
  const wiring = latest?.settings === settings ? latest : resolveWiring(workspace, settings);
  latestWiring.set(workspace.revision, wiring);

  const reports = wiring.reports.filter((report) => !isSilenced(workspace, report));
  const findings = sortedByPlace(
    workspace,
    reports.flatMap((report) => graded(report, settings)),
  );
  return { workspace, settings, graph: wiring.graph, findings, failures: wiring.failures };
}

export function sortedByPlace<F extends Finding>(workspace: Workspace, findings: readonly F[]): F[] {
  return findings.toSorted(
    (a, b) =>
      compareText(a.place.file, b.place.file) || workspace.spanOf(a.place).start - workspace.spanOf(b.place).start,
  );
}

/** One finding for each problem, although a class that several containers share has it in each of them. */
export function distinctFindings(snapshot: Snapshot): Finding[] {
  return uniqueBy(snapshot.findings, (finding) => `${placeKey(finding.place)} ${finding.code} ${finding.message}`);
}

function resolveWiring(workspace: Workspace, settings: Settings): Wiring {
  const failures: unknown[] = [];
  const failureReports: Report[] = [];
  function guarded<T>(task: string, run: () => readonly T[]): readonly T[] {
    try {
      return run();
    } catch (error) {
      failures.push(error);
      const file = workspace.allFiles().find((candidate) => candidate.signalsInjection)?.path ?? '';
      const message = `Beanlens failed while ${task}: ${messageOf(error)}`;
      failureReports.push({ code: 'internal-error', message, place: { file, anchor: FILE_START } });
      return [];
    }
  }

  const containers = CONTAINER_KINDS.flatMap((kind) =>
    guarded(`resolving ${kind.name}`, () => kind.resolve(workspace, settings)),
  );
  const context = { graph: { containers }, workspace, settings };
  const reports = containers.flatMap((container) =>
    CHECKS[container.kind]
      .flatMap((check) => guarded(`checking ${container.name}`, () => check(container, context)))
      .map((report) => inContainer(container, report)),
  );
  sweep();
  return {
    settings,
    graph: context.graph,
    reports: [...reports, ...failureReports, ...fileProblems(workspace)],
    failures,
  };
}

function inContainer({ id }: Container, report: Report): Wiring['reports'][number] {
  const { proposeFixes } = report;
  const whenCurrent = (workspace: Workspace): readonly Fix[] => {
    workspace.makeCurrent();
    return proposeFixes?.(workspace) ?? [];
  };
  return extended(report, { container: id, proposeFixes: proposeFixes && whenCurrent });
}

function fileProblems(workspace: Workspace): Report[] {
  const broken = workspace.allFiles().filter((file) => workspace.problemsIn(file).length > 0);
  return broken.flatMap((file) =>
    workspace.problemsIn(file).map(({ code, message, at }) => ({
      code,
      message: `${code === 'syntax-error' ? 'Part of ' : ''}${file.path} was skipped: ${message}.`,
      place: { file: file.path, anchor: at },
    })),
  );
}

function graded(report: Report, settings: Settings): Finding[] {
  const rule = ruleOf(report.code);
  const severity = settings.rules[report.code] ?? (rule.offByDefault ? 'off' : (report.severity ?? rule.severity));
  return severity === 'off' ? [] : [{ ...report, severity }];
}
