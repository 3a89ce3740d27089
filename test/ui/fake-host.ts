import { Client } from '../../src-shared/contract/client';

/** A real client whose host answers only when the test says so, even after a call was cancelled. */
export function fakeHost() {
  const calls = [];
  let receive;
  const client = new Client({
    listen: (listener) => (receive = listener),
    send: (request) => {
      const { id } = request;
      if (request.type === 'cancel') return void (calls.find((call) => call.id === id).isCancelled = true);
      const reply = async (response: object) => {
        receive({ id, ...response });
        await new Promise((resolve) => setImmediate(resolve));
      };
      calls.push({
        ...request,
        isCancelled: false,
        part: (part: unknown) => reply({ type: 'part', part }),
        answer: (value: unknown) => reply({ type: 'result', value }),
        fail: (failure: object) => reply({ type: 'failure', failure }),
      });
    },
  });
  return { client, calls };
}
