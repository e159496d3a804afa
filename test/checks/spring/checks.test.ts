import { describe, expect, test } from 'vitest';
import { editedTexts, workingFixes } from '../../../src/analysis/fixes';
import { distinctFindings } from '../../../src/analysis/snapshot';
import { groupBy } from '../../../src/model/collections';
import { analyseFixture } from '../../support/analyse';
import { type Fixture, loadFixtures } from '../../support/fixture';

const FIXTURES = loadFixtures('spring/checks');

/** The lines that go and come, by their longest common subsequence. */
function diff(before: string, after: string) {
  const [old, now] = [before, after].map((text) =>
    text ? text.replace(/ \/\/! .*| <!--! .*/g, '').split('\n') : [''],
  );
  const common = Array.from({ length: old.length + 1 }, () => new Array(now.length + 1).fill(0));
  for (let i = old.length - 1; i >= 0; i--) {
    for (let j = now.length - 1; j >= 0; j--) {
      common[i][j] = old[i] === now[j] ? common[i + 1][j + 1] + 1 : Math.max(common[i + 1][j], common[i][j + 1]);
    }
  }
  const lines: string[] = [];
  for (let i = 0, j = 0; i < old.length || j < now.length;) {
    if (old[i] === now[j]) [i, j] = [i + 1, j + 1];
    else if (j === now.length || (i < old.length && common[i + 1][j] >= common[i][j + 1]))
      lines.push(`-${i + 1}|${old[i++]}`);
    else lines.push(`+${j + 1}|${now[j++]}`);
  }
  return lines.map((line) => line.replace(/^(.)(\d+)/, (_, sign, number) => `${sign}${number.padStart(3)}`));
}

async function offersIn(fixture: Fixture) {
  const snapshot = await analyseFixture(fixture);
  const offers = [];
  for (const finding of distinctFindings(snapshot)) {
    const fixes = (await workingFixes(snapshot, finding)).map(({ title, edits }) => ({
      title,
      texts: [...editedTexts(snapshot.workspace, edits)],
    }));
    offers.push({ finding, marked: snapshot.workspace.textAt(finding.place), fixes });
  }
  return offers;
}

async function transcript(fixture: Fixture) {
  const lines = (await offersIn(fixture)).flatMap(({ finding: { severity, code, message }, marked, fixes }) => [
    `${severity} ${code} at ${marked}`,
    message,
    ...fixes.flatMap(({ title, texts }) => [
      `  ${title}`,
      ...texts.flatMap(([file, text]) => [
        `    ${file}`,
        ...diff(fixture.files.get(file) ?? '', text).map((line) => `    ${line}`),
      ]),
    ]),
  ]);
  return [`=== ${fixture.title.replace(/^.*?: /, '')}`, ...lines, ''].join('\n');
}

describe.each([...groupBy(FIXTURES, ({ title }) => title.split(':')[0])])('%s', (name, fixtures) => {
  test('has these messages and fixes', async () => {
    const transcripts = await Promise.all(fixtures.map(transcript));
    await expect(transcripts.join('\n')).toMatchFileSnapshot(`expected/${name}.txt`);
  });

  test('gets the same fixes with Windows line ends', async () => {
    const withCrlf = (text: string) => text.replaceAll('\n', '\r\n');
    const fixesOf = async (fixture) =>
      (await offersIn(fixture)).flatMap(({ fixes }) => fixes.flatMap(({ texts }) => texts));
    for (const fixture of fixtures) {
      const files = new Map([...fixture.files].map(([path, text]) => [path, withCrlf(text)]));
      const expected = (await fixesOf(fixture)).map(([path, text]) => [path, withCrlf(text)]);
      expect(await fixesOf({ ...fixture, files }), fixture.title).toEqual(expected);
    }
  });
});

test.each([
  ['a loop of constructors', ['Alpha needs Beta @ beta', 'Beta needs Gamma @ gamma', 'Gamma needs Alpha @ alpha']],
  ['a class outside the scan', ['Mailer: lies outside the component scan @ Mailer']],
  ['two primaries', ['email: is primary @ Email', 'sms: is primary @ Sms']],
])('%s has its related places', async (title, expected) => {
  const { findings, workspace } = await analyseFixture(FIXTURES.find((fixture) => fixture.title.endsWith(title)));
  expect(findings[0].related.map(({ text, place }) => `${text} @ ${workspace.textAt(place)}`)).toEqual(expected);
});
