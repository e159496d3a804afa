import type { ProfiledFinding, Verdict } from '../../analysis/profileSweep';
import { type Code, ruleOf, RULES } from '../../checks/rules';
import type { Place } from '../../model/place';
import type { Severity } from '../../model/settings';
import type { Workspace } from '../../workspace/workspace';
import { stringify } from './json';
import { profileRemark } from './text';

interface Run {
  readonly version: string;
  /** The checked folder as a `file:` URL that ends with `/`. */
  readonly rootUrl: string;
}

const SCHEMA = 'https://json.schemastore.org/sarif-2.1.0.json';
const ROOT = 'SRCROOT';
const LEVELS: Readonly<Record<Severity, string>> = { error: 'error', warning: 'warning', hint: 'note' };
const CODES = Object.keys(RULES) as Code[];

export function verdictToSarif(verdict: Verdict, workspace: Workspace, { version, rootUrl }: Run): string {
  const run = {
    tool: { driver: { name: 'Beanlens', version, rules: CODES.map(ruleSarif) } },
    invocations: [{ executionSuccessful: verdict.failures.length === 0 }],
    originalUriBaseIds: { [ROOT]: { uri: rootUrl } },
    columnKind: 'utf16CodeUnits',
    results: verdict.findings.map((finding) => resultSarif(finding, verdict, workspace)),
  };
  return stringify({ $schema: SCHEMA, version: '2.1.0', runs: [run] });
}

function ruleSarif(code: Code): object {
  const { summary, severity, offByDefault } = ruleOf(code);
  return {
    id: code,
    shortDescription: { text: `${summary}.` },
    defaultConfiguration: { enabled: !offByDefault, level: LEVELS[severity] },
  };
}

function resultSarif(finding: ProfiledFinding, verdict: Verdict, workspace: Workspace): object {
  return {
    ruleId: finding.code,
    ruleIndex: CODES.indexOf(finding.code),
    level: LEVELS[finding.severity],
    message: messageSarif(`${finding.message} ${profileRemark(finding, verdict)}`.trimEnd()),
    locations: [{ physicalLocation: locationSarif(finding.place, workspace) }],
    relatedLocations: (finding.related ?? []).map(({ text, place }, id) => ({
      id,
      message: messageSarif(text),
      physicalLocation: place && locationSarif(place, workspace),
    })),
  };
}

/** SARIF reads `[text](target)` in plain text as a link. */
function messageSarif(text: string): object {
  return { text: text.replace(/\[([^[\]]*)\](?=\()/g, '\\[$1\\]') };
}

function locationSarif(place: Place, workspace: Workspace): object {
  const { start, end } = workspace.locate(place).range;
  return {
    artifactLocation: { uri: place.file.split('/').map(encodeURIComponent).join('/'), uriBaseId: ROOT },
    region: {
      startLine: start.line + 1,
      startColumn: start.character + 1,
      endLine: end.line + 1,
      endColumn: end.character + 1,
    },
  };
}
