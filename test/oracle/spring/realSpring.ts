import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { groupBy } from '../../../src/model/collections';
import type { Fixture } from '../../support/fixture';
import { jobsOf, toolchainOf } from './project';
import type { Report } from './report';
import { runHarness, type Toolchain } from './toolchain';

/** Compiles and starts each fixture, with one JVM for all that share a Spring release. */
export async function runOnSpring(fixtures: Fixture[]): Promise<Map<Fixture, Report>> {
  const reports = new Map<Fixture, Report>();
  const batches = groupBy(fixtures, (fixture) => {
    try {
      return JSON.stringify(toolchainOf(fixture));
    } catch (error) {
      reports.set(fixture, { error: String(error), applications: [] });
      return '';
    }
  });
  batches.delete('');
  await Promise.all(Array.from(batches, ([toolchain, batch]) => runBatch(JSON.parse(toolchain), batch, reports)));
  return reports;
}

async function runBatch(toolchain: Toolchain, fixtures: Fixture[], reports: Map<Fixture, Report>) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'spring-oracle-')));
  try {
    const runs = fixtures.flatMap((fixture) => jobsOf(fixture).map((job) => ({ fixture, job })));
    const jobs = runs.map(({ fixture, job }, index) => ({
      ...job,
      folder: unpack(fixture, join(scratch, `${index}`)),
    }));
    const [input, output] = [join(scratch, 'jobs.json'), join(scratch, 'reports.json')];
    writeFileSync(input, JSON.stringify(jobs));
    await runHarness(toolchain, [input, output]);

    const results: Report[] = JSON.parse(readFileSync(output, 'utf8'));
    for (const fixture of fixtures) {
      const own = results.filter((_, index) => runs[index].fixture === fixture);
      const error = own.find((report) => report.error)?.error;
      reports.set(fixture, { error, applications: own.flatMap((report) => report.applications) });
    }
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

function unpack({ files }: Fixture, folder: string) {
  for (const [path, text] of files) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path.endsWith('.xml') ? withSchemaLocations(text) : text);
  }
  return folder;
}

/** Spring insists on these. Fixtures may leave them out, since they bear on no bean. */
function withSchemaLocations(xml: string) {
  if (/schemaLocation|<!DOCTYPE/.test(xml)) return xml;
  const namespaces = xml.matchAll(/http:\/\/www\.springframework\.org\/schema\/(?:\w+\/)?(\w{2,})(?=")/g);
  const locations = Array.from(namespaces, ([namespace, name]) => `${namespace} ${namespace}/spring-${name}.xsd`);
  const declaration = xml.includes('xmlns:xsi') ? '' : ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
  return xml.replace(/<(\w+:)?beans(?=\s)/, `$&${declaration} xsi:schemaLocation="${locations.join(' ')}"`);
}
