import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { runCli } from '../support/runCli';
import { tempFolder } from '../support/tempFolder';
import { SHOP } from './shop';

const ORDERS = 'src/main/java/shop/Orders.java';

function inShop(command: string, files = {}, terminal = {}) {
  return runCli(tempFolder({ ...SHOP, ...files }), command.split(' '), terminal);
}

describe('check', () => {
  test('exits with 0 and a summary when nothing is wrong', async () => {
    const stdout = 'No problems in 1 container with 2 beans and 1 injection point.\n';
    expect(await inShop('check')).toEqual({ code: 0, stdout, stderr: '' });
  });

  test('exits with 1, and shows the code and the related places', async () => {
    const { code, stdout } = await inShop('check --profile mobile');
    expect(code).toBe(1);
    expect(stdout).toMatchInlineSnapshot(`
      "src/main/java/shop/Orders.java:6:22: error ambiguous-bean
        Orders needs one Notifier, but 2 beans fit: email and push.
        6 │ @Autowired Notifier notifier;
          │                     ^^^^^^^^
        • email: has the type, and nothing sets it apart  src/main/java/shop/Notifier.java:6:18
        • push: has the type, and nothing sets it apart  src/main/java/shop/Notifier.java:7:37

      1 error in 1 container with 3 beans and 1 injection point.
      "
    `);
  });

  test('a warning does not fail it, and the command line wins over the config file', async () => {
    const config = { 'beanlens.json': '{"profiles": ["mobile"], "rules": {"ambiguous-bean": "warning"}}' };
    expect(await inShop('check', config)).toMatchObject({ code: 0, stdout: expect.stringContaining('1 warning') });
    expect((await inShop('check --profile audit', config)).stdout).toMatch(/^No problems/);
  });

  test('--property can choose a profile', async () => {
    expect((await inShop('check --property spring.profiles.active=mobile --property a=b=c')).code).toBe(1);
  });

  test('--all-profiles says under which profile a problem appears', async () => {
    const { code, stdout } = await inShop('check --all-profiles');
    expect(code).toBe(1);
    expect(stdout).toContain('  Appears under profile "mobile".\n');
    expect(stdout).toContain('Profiles tried: default; audit; mobile.\n');
    const json = JSON.parse((await inShop('check --all-profiles --profile audit --format json')).stdout);
    expect(json).toMatchObject({ profiles: ['audit', 'audit,mobile'], diagnostics: [{ profiles: ['audit,mobile'] }] });
  });

  test('paths can be opened from the working directory', async () => {
    const root = tempFolder(SHOP);
    const { stdout } = await runCli(dirname(root), ['check', basename(root), '--profile', 'mobile']);
    expect(stdout).toContain(`${basename(root)}/${ORDERS}:6:22: error`);
  });

  test('writes SARIF that its schema accepts', async () => {
    const odd = 'src/main/java/shop/a #1/Orders.java';
    const { stdout } = await inShop('check --profile mobile --format sarif', { [ORDERS]: '', [odd]: SHOP[ORDERS] });
    const schema = createRequire(import.meta.url)('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
    const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));
    const log = JSON.parse(stdout);
    expect(ajv.validate(schema, log), ajv.errorsText()).toBe(true);

    const [{ tool, results }] = log.runs;
    expect(tool.driver.rules[results[0].ruleIndex].id).toBe('ambiguous-bean');
    expect(results[0].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'src/main/java/shop/a%20%231/Orders.java', uriBaseId: 'SRCROOT' },
      region: { startLine: 6, startColumn: 22, endLine: 6, endColumn: 30 },
    });
  });

  test('says so when there is no container', async () => {
    expect(await runCli(tempFolder(), ['check'])).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^No Spring/),
    });
  });
});

describe('graph', () => {
  test('lists beans and points as text, and succeeds despite an error', async () => {
    const { code, stdout } = await inShop('graph --profile mobile');
    expect(code).toBe(0);
    expect(stdout).toMatchInlineSnapshot(`
      "shop · Spring · 3 beans · profiles mobile
        email: shop.Email · singleton · init connect  src/main/java/shop/Notifier.java:6:18
        orders: shop.Orders · singleton  src/main/java/shop/Orders.java:5:18
          notifier: Notifier → ambiguous · email or push
        push: shop.Push · singleton  src/main/java/shop/Notifier.java:7:37
        audit · inactive  src/main/java/shop/Notifier.java:8:36
      "
    `);
  });

  test('keeps to the public JSON', async () => {
    const graph = JSON.parse((await inShop('graph --format json')).stdout);
    const [email, orders] = graph.containers[0].beans;
    expect(graph).toMatchObject({ version: 1, containers: [{ kind: 'spring' }], diagnostics: [] });
    expect(email).toMatchObject({
      name: 'email',
      type: 'shop.Email',
      scope: 'singleton',
      location: { file: 'src/main/java/shop/Notifier.java', line: 6, column: 18 },
      lifecycle: { init: ['connect'], destroy: [] },
      entryPoints: [],
    });
    expect(graph.containers[0].injections).toMatchObject([
      {
        bean: orders.id,
        name: 'notifier',
        location: { file: ORDERS, line: 6, column: 22 },
        status: 'resolved',
        targets: [email.id],
        reason: 'only-candidate',
        candidates: [
          { bean: email.id, kept: true },
          { kept: false, rule: 'inactive' },
        ],
      },
    ]);
  });

  test('gives the same JSON from any folder', async () => {
    const command = 'graph --format json --profile mobile';
    expect((await inShop(command)).stdout).toBe((await inShop(command)).stdout);
  });

  test.each([
    ['mermaid', /^flowchart/m],
    ['dot', /^digraph/],
  ])('writes %s', async (format, opening) => {
    expect((await inShop(`graph --format ${format}`)).stdout).toMatch(opening);
  });
});

describe('explain', () => {
  test.each([`${ORDERS}:6`, `${ORDERS}:6:22`])('tells the decision at %s', async (place) => {
    const { code, stdout } = await inShop(`explain ${place}`);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^notifier: Notifier → email[^]*needs profile "mobile"/);
  });

  test('finds the project around the file', async () => {
    const { stdout } = await runCli(join(tempFolder(SHOP), 'src/main/java/shop'), ['explain', 'Orders.java:6']);
    expect(stdout).toContain('src/main/java/shop/Notifier.java:6');
  });

  test('tells of a bean', async () => {
    expect((await inShop('explain email')).stdout).toMatch(/^email[^]*@PostConstruct/);
  });
});

describe('what stops a command', () => {
  test.each([
    ['check nowhere', /^beanlens: Cannot read .*nowhere: it does not exist\.\n$/],
    ['graph pom.xml', /^beanlens: Cannot read .*pom\.xml: it is not a folder\.\n$/],
    ['check --format xml', /Allowed choices are text, json, sarif/],
    ['check --property port', /Write it as key=value/],
    ['check --verbose', /unknown option '--verbose'/],
    ['chek', /Did you mean check\?/],
    ['explain emial', /^beanlens: There is no bean named "emial"\. Did you mean "email"\?\n$/],
    [`explain ${ORDERS}`, /For a place, write <file>:<line>/],
    [`explain ${ORDERS}:1`, /There is no bean or injection point at src\/main\/java\/shop\/Orders\.java:1\./],
    ['explain Gone.java:3', /Cannot read Gone\.java: it does not exist/],
  ])('%s', async (command, complaint) => {
    expect(await inShop(command)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(complaint) });
  });

  test('a mistake in the config file', async () => {
    const stderr = 'beanlens: beanlens.json:2:3: There is no setting "exlude". Did you mean "exclude"?\n';
    expect(await inShop('check', { 'beanlens.json': '{\n  "exlude": []\n}' })).toEqual({ code: 2, stdout: '', stderr });
  });

  test('an internal failure', async () => {
    const root = tempFolder(SHOP);
    const broken = {
      get NO_COLOR() {
        throw new Error('out of order');
      },
    };
    const { code, stderr } = await runCli(root, ['check'], { isTTY: true, env: broken });
    expect(code).toBe(2);
    expect(stderr).toMatch(/beanlens: Internal failure[^]*out of order/);
  });
});

describe('the terminal', () => {
  test('--help and --version succeed', async () => {
    expect(await inShop('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
    expect(await inShop('--help')).toMatchObject({ code: 0, stdout: expect.stringMatching(/check[^]*explain[^]*lsp/) });
  });

  test('alone gets colour and progress', async () => {
    const { stdout, stderr } = await inShop('check', {}, { isTTY: true });
    expect(stdout).toContain('\x1b[32mNo problems');
    expect(stderr).toContain('Analysing 3 files…\r\x1b[K');
    expect((await inShop('check', {}, { isTTY: true, env: { NO_COLOR: '1' } })).stdout).toMatch(/^No problems/);
  });

  const commands = ['check', 'check --format json', 'check --format sarif', 'explain Orders', `explain ${ORDERS}:6`];
  const graphs = ['text', 'json', 'mermaid', 'dot'].map((format) => `graph --format ${format}`);
  test.each([...commands, ...graphs])('gets no control character from %s', async (command) => {
    const controls = '\x1b[2J\x07\x9b\u202e';
    const source = SHOP[ORDERS].replace('@Component class', `@Component("a${controls}") class`);
    const { stdout } = await inShop(`${command} --profile mobile`, {
      [ORDERS]: source.replace('r;', `r; // ${controls}`),
    });
    expect(stdout).toMatch(/Orders|notifier/);
    expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});
