// The engine as a window has it, in a process of its own so that its memory can be read. `session.mjs` drives it.
import { Session } from '../../src-main/service/session';
import { SettingsFile } from '../../src-main/service/settings/settings-file';
import { Client } from '../../src-shared/contract/client';
import { parseLine, requestOf } from '../../src-shared/filter/line';

const SCREEN = 60;
const PAGE = 500;

const { env } = process;
const host = {
  env,
  workerFile: process.argv[2],
  settings: new SettingsFile(env.BELAY_CONFIG_DIR),
  target: null,
  desktop: null,
};
let receive;
const session = new Session(host, (response) => receive(response));
const client = new Client({
  send: (request) => session.receive(request),
  listen: (listener) => (receive = listener),
});

const viewOf = (line) =>
  requestOf(
    parseLine(line, {
      now: new Date(),
      kindOf: (word) => (word === 'HEAD' ? 'revision' : null),
      expand: () => undefined,
    }),
  );

const rows = (view, first, count, options) => client.call('log.rows', { ...view, first, count }, options);

const requests = {
  /** Opens the repository and asks for the top of a view. `shown` is when there were first rows to paint. */
  async open({ path, line }) {
    const start = performance.now();
    let shown;
    await client.call('app.open', { path });
    const show = (page) =>
      (shown ??= { ms: performance.now() - start, ids: page.rows.map(({ oid }) => oid) });
    show(await rows(viewOf(line), 0, SCREEN, { onPart: show }));
    return { ms: performance.now() - start, shown };
  },

  /** Times the whole result, with lanes for its first screen or, with `toEnd`, down to its last. */
  async ask({ line, toEnd, moment }) {
    const start = performance.now();
    const view = { ...viewOf(line), moment };
    const { rowCount } = await rows(view, 0, SCREEN);
    if (toEnd) await rows(view, Math.max(0, rowCount - SCREEN), SCREEN);
    return { ms: performance.now() - start, rowCount };
  },

  /** Gives up a query once it has rows to show. */
  async firstRows({ line }) {
    const control = new AbortController();
    const start = performance.now();
    await new Promise((resolve, reject) =>
      rows(viewOf(line), 0, SCREEN, { signal: control.signal, onPart: resolve }).then(resolve, reject),
    );
    control.abort();
    return performance.now() - start;
  },

  async call({ method, input }) {
    const start = performance.now();
    const value = await client.call(method, input);
    return { ms: performance.now() - start, value };
  },

  /** Every row's id or, with `pages`, those of so many pages spread over the result, by their row. */
  async ids({ line, pages }) {
    const view = viewOf(line);
    const { rowCount } = await rows(view, 0, 0);
    const ids = {};
    for (
      let first = 0;
      first < rowCount;
      first += Math.max(PAGE, Math.ceil(rowCount / (pages ?? Infinity)))
    ) {
      (await rows(view, first, PAGE)).rows.forEach(({ oid }, n) => (ids[first + n] = oid));
    }
    return ids;
  },

  /** Asks for the top of the history as soon as a change on disk is announced. */
  async afterChange() {
    await new Promise((resolve) => {
      const stop = client.onEvent(({ type }) => type === 'repository-changed' && resolve(stop()));
    });
    return requests.ask({ line: '' });
  },

  /** Cancels a query under way, and times how long its thread takes to answer the next. */
  async cancel({ line, afterMs }) {
    const control = new AbortController();
    const asked = rows(viewOf(line), 0, SCREEN, { signal: control.signal }).then(
      () => false,
      () => true,
    );
    await new Promise((resolve) => setTimeout(resolve, afterMs));
    const start = performance.now();
    control.abort();
    await client.call('log.head', {});
    return { ms: performance.now() - start, wasRunning: await asked };
  },

  openOnly: ({ path }) => client.call('app.open', { path }),
  memory: () => ({ peak: process.resourceUsage().maxRSS / 1024, now: process.memoryUsage.rss() / 2 ** 20 }),
};

process.on('message', async ({ name, input }) => {
  try {
    process.send({ value: await requests[name](input) });
  } catch (error) {
    process.send({ error: error.stack });
  }
});
