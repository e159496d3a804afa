import { editedTexts, workingFixes } from '../../src/analysis/fixes';
import { analyse } from '../../src/analysis/snapshot';
import { findingKey } from '../../src/features/findings';
import { describeBean } from '../../src/features/graph/detail';
import { isPageMessage } from '../../src/features/graph/messages';
import { graphPage } from '../../src/features/graph/page';
import { applicationsOf, viewOf } from '../../src/features/graph/view';
import { pageAssets } from './browser';
import { driverOf } from './graphPage';

/** Opens the page as the panel does, and answers its messages from a real analysis. The editor suite has the real panel. */
export async function openPanel(openPage, initial, options) {
  let snapshot = initial;
  let shown;
  const received = [];
  const opened = [];
  const { script, style } = await pageAssets();
  const html = graphPage({
    title: 'Test',
    scriptSource: "'self'",
    styleSource: "'self'",
    head: '<link rel="stylesheet" href="page.css">',
    body: '<script src="page.js"></script>',
  });

  function graph() {
    const applications = applicationsOf(snapshot);
    return { type: 'graph', applications, view: viewOf(snapshot, shown ?? applications[0]?.id) };
  }

  async function edit(texts) {
    snapshot = analyse(await snapshot.workspace.with(texts), snapshot.settings);
    return graph();
  }

  const fixesOf = (problem) =>
    workingFixes(
      snapshot,
      snapshot.findings.find((finding) => findingKey(finding) === problem),
    );
  const answers = {
    load({ application }) {
      shown = application;
      return graph();
    },
    describe: ({ bean }) => ({ type: 'detail', detail: describeBean(snapshot, bean).detail }),
    open: ({ bean, source }) =>
      void opened.push(snapshot.workspace.textAt(describeBean(snapshot, bean).places[source])),
    findFixes: async ({ problem }) => ({
      type: 'fixes',
      problem,
      titles: (await fixesOf(problem)).map(({ title }) => title),
    }),
    async applyFix({ problem, title }) {
      const fix = (await fixesOf(problem)).find((candidate) => candidate.title === title);
      return edit(editedTexts(snapshot.workspace, fix.edits));
    },
    setProfiles({ profiles }) {
      snapshot = analyse(snapshot.workspace, { ...snapshot.settings, profiles });
      return graph();
    },
  };

  async function prepare(page) {
    await page.exposeFunction('askHost', (message) => {
      if (!isPageMessage(message)) throw new Error(`The host would refuse ${JSON.stringify(message)}`);
      received.push(message);
      return answers[message.type]?.(message);
    });
    await page.addInitScript(() => {
      window.acquireVsCodeApi = () => ({
        postMessage: async (message) => {
          const answer = await window.askHost(message);
          if (answer) window.postMessage(answer);
        },
        getState: () => JSON.parse(sessionStorage.state ?? 'null'),
        setState: (state) => (sessionStorage.state = JSON.stringify(state)),
      });
    });
  }

  const page = await openPage({ 'index.html': html, 'page.js': script, 'page.css': style }, { prepare, ...options });
  const send = (message) => page.evaluate((data) => window.postMessage(data), message);
  return { ...driverOf(page), received, opened, send, edit: async (texts) => send(await edit(texts)) };
}
