import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './folders.js';

const PACKAGE_FOLDER = /^.*node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice|thirdpartynotice)/i;
const RULE = `\n\n${'='.repeat(80)}\n`;

/** Packages that carry a copy of another, whose licence then ships too. */
const EMBEDDED = { '@ts-morph/common': 'typescript' };

/** The licence of every package that one of these bundled files belongs to. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => PACKAGE_FOLDER.exec(resolve(ROOT, file)) ?? []));
  const notices = [...folders].flatMap((folder) => {
    const { name, version, license } = manifestIn(folder);
    const own = `${name} ${version} (${license})\n\n${licenceTextIn(folder)}`;
    const embedded = EMBEDDED[name];
    if (!embedded) return [own];
    return [own, `${embedded}, within ${name}\n\n${licenceTextIn(join(ROOT, 'node_modules', embedded))}`];
  });
  return `${['Beanlens includes the following software.', ...new Set(notices.sort())].join(RULE)}\n`;
}

function manifestIn(folder) {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

function licenceTextIn(folder) {
  const names = readdirSync(folder).filter((name) => LICENCE_FILE.test(name));
  return names.map((name) => readFileSync(join(folder, name), 'utf8').trim()).join('\n\n');
}
