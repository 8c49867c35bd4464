// Sends GraphiQL's requests, and takes the trace out of each answer.

/** The operation that a document would run, if it has one. */
export function operationOf(query, operationName) {
  try {
    const document = GraphiQL.GraphQL.parse(query);
    // GraphiQL learns a new operation's name only after a pause in typing, so a sole operation goes by any name.
    return GraphiQL.GraphQL.getOperationAST(document) ?? GraphiQL.GraphQL.getOperationAST(document, operationName);
  } catch {
    return null;
  }
}

/**
 * A GraphiQL fetcher. `token` gives the viewer's, which a header typed into GraphiQL replaces. `onStart` is called for
 * each run, and gives the function that takes its traces: null stands for an answer without one.
 */
export function createFetcher({ url, token, onStart }) {
  function post(request, accept, { headers: typed = {} } = {}, signal) {
    const headers = new Headers({ 'Content-Type': 'application/json', Accept: accept, 'Plait-Trace': 'true' });
    if (token()) {
      headers.set('Authorization', `Bearer ${token()}`);
    }
    Object.entries(typed).forEach(([name, value]) => headers.set(name, value));
    return fetch(url, { method: 'POST', headers, body: JSON.stringify(request), signal });
  }

  return (given, options) => {
    const operation = operationOf(given.query, given.operationName);
    const request = { ...given, operationName: operation ? operation.name?.value : given.operationName };
    const onTrace = request.operationName === 'IntrospectionQuery' ? () => {} : onStart();
    const withoutTrace = ({ extensions: { trace = null, ...extensions } = {}, ...answer }) => {
      onTrace(trace);
      return Object.keys(extensions).length > 0 ? { ...answer, extensions } : answer;
    };
    const fail = error => withoutTrace({ errors: [{ message: error.message }] });

    if (operation?.operation !== 'subscription') {
      return post(request, 'application/json', options).then(readAnswer).then(withoutTrace, fail);
    }
    return {
      subscribe(observer) {
        const stop = new AbortController();
        post(request, 'text/event-stream', options, stop.signal)
          .then(response => readEvents(response, event => observer.next(withoutTrace(event))))
          .catch(error => stop.signal.aborted || observer.next(fail(error)))
          .finally(() => stop.signal.aborted || observer.complete());
        return { unsubscribe: () => stop.abort() };
      },
    };
  };
}

async function readAnswer(response) {
  if (!response.headers.get('Content-Type')?.includes('json')) {
    throw new Error(`HTTP ${response.status}: ${await response.text()}`);
  }
  return parse(await response.text());
}

/** Reads server-sent events. EventSource cannot, since it sends neither a body nor a token. */
async function readEvents(response, onEvent) {
  if (!response.headers.get('Content-Type')?.startsWith('text/event-stream')) {
    return onEvent(await readAnswer(response));
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const lines = (unfinished + chunk.value).split('\n');
    unfinished = lines.pop();
    lines.filter(line => /^data:\s*\{/.test(line)).forEach(line => onEvent(parse(line.slice('data:'.length))));
  }
}

/** Keeps every digit of a large integer, in browsers that can. */
function parse(json) {
  const isTooLarge = value => typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER;
  return JSON.parse(json, (key, value, context) =>
    context && isTooLarge(value) ? JSON.rawJSON(context.source) : value,
  );
}
