import { expect } from 'vitest';
import { editedTexts, workingFixes } from '../../src/analysis/fixes';
import { analyseFixture } from './analyse';

async function fixesIn(fixture: string, code: string) {
  const snapshot = await analyseFixture(fixture);
  const finding = snapshot.findings.find((candidate) => candidate.code === code);
  if (!finding) throw new Error(`The fixture has no ${code} finding.`);
  return { snapshot, fixes: await workingFixes(snapshot, finding) };
}

/** The titles offered for the first finding of this code. */
export async function fixTitles(fixture: string, code: string) {
  return (await fixesIn(fixture, code)).fixes.map(({ title }) => title);
}

/** Applies the offered fix of this title, and gives the new text of each file that it edits. */
export async function applyFix(fixture: string, code: string, title: string) {
  const { snapshot, fixes } = await fixesIn(fixture, code);
  expect(fixes.map((fix) => fix.title)).toContain(title);
  const edits = fixes.filter((fix) => fix.title === title).flatMap((fix) => fix.edits);
  return Object.fromEntries(editedTexts(snapshot.workspace, edits));
}
