import { describe, expect, it } from 'vitest';
import { GRAPH_METHODS } from '../../src/server/graph/protocol';
import { startEditor } from '../server/editor';
import { java, SHOP } from './shop';

const SERVICE = 'shop/orders/OrderService.java';

async function start(fixture, options) {
  const editor = await startEditor(fixture, options);
  const ask = (method, params = {}) => editor.client.sendRequest(GRAPH_METHODS[method], params);
  const beanAt = (path, text) => ask('beanAt', { uri: editor.uriOf(path), position: editor.at(path, text).position });
  return { ...editor, ask, beanAt };
}

describe("the server's graph requests", () => {
  it('lead from the cursor to a bean, its view, its detail and back to the source', async () => {
    const { ask, beanAt, at, uriOf } = await start(SHOP);
    const found = await beanAt(SERVICE, 'void place');
    const view = await ask('view', found);
    expect(view.application.id).toBe(found.application);
    expect(view.nodes.find(({ id }) => id === found.bean).label).toBe('OrderService');

    const { points } = await ask('detail', found);
    const { source } = points.find(({ text }) => text === 'gateway');
    const location = await ask('source', { ...found, source: source.number });
    expect(location).toMatchObject({ uri: uriOf(SERVICE), range: { start: at(SERVICE, 'gateway,').position } });
  });

  it('answer null for what is not there', async () => {
    const { ask, beanAt } = await start(SHOP);
    const found = await beanAt(SERVICE, 'void place');
    expect(await ask('view', { application: 'gone' })).toBeNull();
    expect(await ask('detail', { ...found, bean: 'gone' })).toBeNull();
    expect(await ask('source', { ...found, source: 999 })).toBeNull();
    expect(await beanAt('shop/payment/Gateway.java', 'interface')).toBeNull();
  });

  it('give a new revision for an edit to the wiring, and not for one that moves code', async () => {
    const { ask, type } = await start(SHOP);
    const revision = async () => (await ask('applications'))[0].revision;
    const first = await revision();
    await type(SERVICE, '@Service', '\n\n@Service');
    expect(await revision()).toBe(first);
    await type(SERVICE, '@Service', '@Service @Lazy');
    expect(await revision()).not.toBe(first);
  });

  it('keep the namesake applications of two folders apart', async () => {
    const folderWith = (folder, bean) =>
      java('shop/App.java', `@SpringBootApplication class App {} @Service class ${bean} {}`).replace(
        '//- /',
        `//- /${folder}/`,
      );
    const { ask, beanAt, uriOf } = await start(folderWith('one', 'First') + folderWith('two', 'Second'), {
      folders: ['one', 'two'],
    });
    const applications = await ask('applications');
    expect(applications.map(({ name }) => name)).toEqual(['App (one)', 'App (two)']);
    expect((await beanAt('two/shop/App.java', 'Second')).application).toBe(applications[1].id);
    expect((await ask('view', { application: applications[1].id })).nodes.map(({ label }) => label)).toEqual([
      'App',
      'Second',
    ]);
    expect(await ask('export', { folder: uriOf('one'), format: 'dot' })).toContain('First');
  });
});
