import { loadFixtures } from '../../support/fixture';
import { confirmOnSpring } from './confirm';

const chosen = new RegExp(process.env.FIXTURES ?? '', 'i');
const fixtures = loadFixtures('spring').filter(
  ({ title, files, options }) =>
    chosen.test(title) &&
    [...files.keys()].some((path) => /\.(java|xml)$/.test(path)) &&
    !/^skip \S/.test(options.get('oracle')?.[0] ?? ''),
);

confirmOnSpring(fixtures);
