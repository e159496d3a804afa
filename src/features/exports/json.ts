import { type ProfiledFinding, type Verdict, verdictOf } from '../../analysis/profileSweep';
import type { Snapshot } from '../../analysis/snapshot';
import type { Bean, Container, Injection, Interception, Reason } from '../../model/graph';
import { callbacksOf } from '../../model/graphIndex';
import type { Note, Place, Position } from '../../model/place';
import type { Workspace } from '../../workspace/workspace';

// The shape is public (docs/cli.md): add fields freely, but never rename or remove one.

const VERSION = 1;

export function graphToJson(snapshot: Snapshot): string {
  const { workspace, graph } = snapshot;
  return stringify({
    version: VERSION,
    containers: graph.containers.map((container) => containerJson(workspace, container)),
    diagnostics: verdictOf(snapshot).findings.map((finding) => findingJson(workspace, finding)),
  });
}

export function verdictToJson({ findings, profiles }: Verdict, workspace: Workspace): string {
  return stringify({ version: VERSION, profiles, diagnostics: findings.map((found) => findingJson(workspace, found)) });
}

/** Also escapes the control characters that JSON allows as they are, since the output may go to a terminal. */
export function stringify(value: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}

function containerJson(workspace: Workspace, container: Container): object {
  return {
    id: container.id,
    name: container.name,
    kind: container.kind,
    framework: container.framework,
    location: container.place && locationJson(workspace, container.place),
    parent: container.parent,
    test: container.isTest ?? false,
    profiles: container.profiles,
    beans: container.beans.map((bean) => beanJson(workspace, bean)),
    inactiveBeans: container.inactiveBeans.map((bean) => beanJson(workspace, bean)),
    injections: container.injections.map((injection) => injectionJson(workspace, injection)),
    values: (container.values ?? []).map(({ bean, name, place, expression, value, sources }) => ({
      bean,
      name,
      location: locationJson(workspace, place),
      expression,
      value,
      sources: notesJson(workspace, sources),
    })),
    interceptions: (container.interceptions ?? []).map((interception) => interceptionJson(workspace, interception)),
    startupOrder: container.startupOrder,
    shutdownOrder: container.shutdownOrder,
  };
}

function beanJson(workspace: Workspace, bean: Bean): object {
  return {
    id: bean.id,
    name: bean.name,
    aliases: bean.aliases,
    type: bean.type,
    label: bean.label,
    stereotype: bean.stereotype,
    group: bean.group,
    scope: bean.scope,
    lazy: bean.lazy,
    location: locationJson(workspace, bean.place),
    traits: bean.traits,
    conditions: bean.conditions.map((condition) => ({
      ...noteJson(workspace, condition),
      holds: condition.holds ?? null,
    })),
    lifecycle: {
      init: callbacksOf(bean, 'init'),
      destroy: callbacksOf(bean, 'destroy'),
      steps: bean.lifecycle.map((step) => ({ phase: step.phase, method: step.method, ...noteJson(workspace, step) })),
    },
    entryPoints: bean.entryPoints.map(({ kind, label, place, details }) => ({
      kind,
      label,
      location: locationJson(workspace, place),
      details: notesJson(workspace, details),
    })),
    notes: notesJson(workspace, bean.notes),
  };
}

function injectionJson(workspace: Workspace, injection: Injection): object {
  const { status, targets, reason, candidates, nearMisses, notes } = injection.resolution;
  return {
    id: injection.id,
    bean: injection.bean,
    name: injection.name,
    kind: injection.kind,
    request: injection.request,
    optional: injection.optional,
    deferred: injection.deferred,
    location: locationJson(workspace, injection.place),
    status,
    targets,
    reason: reason.rule,
    explanation: reason.text,
    candidates: candidates.map(({ bean, kept, reason }) => ({ bean, kept, ...reasonJson(reason) })),
    nearMisses: nearMisses.map(({ label, reason, place }) => ({
      label,
      ...reasonJson(reason),
      location: locationJson(workspace, place),
    })),
    notes: notesJson(workspace, notes),
  };
}

function reasonJson({ rule, text }: Reason): object {
  return { rule, explanation: text };
}

function interceptionJson(workspace: Workspace, { bean, method, place, advice, behaviours }: Interception): object {
  return {
    bean,
    method,
    location: locationJson(workspace, place),
    advice: advice.map(({ kind, aspect, method, certain, place }) => ({
      kind,
      aspect,
      method,
      certain,
      location: locationJson(workspace, place),
    })),
    behaviours: behaviours.map(({ label, details }) => ({ label, details: notesJson(workspace, details) })),
  };
}

function findingJson(workspace: Workspace, finding: ProfiledFinding): object {
  return {
    code: finding.code,
    severity: finding.severity,
    message: finding.message,
    location: locationJson(workspace, finding.place),
    end: positionJson(workspace.locate(finding.place).range.end),
    container: finding.container,
    beans: finding.beans ?? [],
    injections: finding.points ?? [],
    related: notesJson(workspace, finding.related ?? []),
    profiles: finding.profiles,
  };
}

function notesJson(workspace: Workspace, notes: readonly Note[]): object[] {
  return notes.map((note) => noteJson(workspace, note));
}

function noteJson(workspace: Workspace, { text, place }: Note): object {
  return { text, location: place && locationJson(workspace, place) };
}

function locationJson(workspace: Workspace, place: Place): object {
  return { file: place.file, ...positionJson(workspace.locate(place).range.start) };
}

function positionJson({ line, character }: Position): object {
  return { line: line + 1, column: character + 1 };
}
