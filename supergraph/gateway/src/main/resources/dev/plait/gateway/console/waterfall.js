// Draws a trace. Everything in it reaches the page through `element`, and so as text.
import { ticks, timelineOf } from './timeline.js';

const COLOURS = 6;

/** Subgraphs in the order first seen, so that each keeps its colour from run to run. */
const subgraphs = [];

/** Fills `panel` with a trace: undefined if nothing has run yet, null if the answer had none. */
export function showTrace(panel, trace) {
  if (!trace?.fetches?.length) {
    panel.replaceChildren(element('p', 'hint', hintFor(trace)));
    return;
  }
  const timeline = timelineOf(trace);
  const detail = element('aside', 'detail');
  detail.hidden = true;

  /** Makes a button show a text beside the waterfall, until it is clicked again. */
  function reveal(button, title, text) {
    button.ariaPressed = false;
    button.addEventListener('click', () => {
      detail.hidden = button.ariaPressed === 'true';
      panel.querySelectorAll('[aria-pressed]').forEach(other => (other.ariaPressed = other === button && !detail.hidden));
      detail.replaceChildren(element('h3', '', title), element('pre', '', text));
    });
    return button;
  }

  const groups = timeline.fetches.map(fetch => {
    const row = reveal(fetchRow(fetch, timeline), `Sent to ${fetch.subgraph}`, pretty(fetch.query));
    return element('div', `group colour-${colourOf(fetch.subgraph)}`, row, ...fetch.rows.map(load => loadRow(load, fetch, timeline)));
  });
  const plan = reveal(element('button', 'plan', 'Query plan'), 'Query plan', trace.plan);
  panel.replaceChildren(
    element('div', 'summary', element('h2', '', 'Waterfall'), ...totals(timeline), element('span', 'tip', 'Click a fetch to see its query'), plan),
    element('div', 'body', element('div', 'chart', headRow(timeline), ...groups), detail),
  );
}

function hintFor(trace) {
  if (trace === undefined) {
    return 'Run a query to see how it fans out over the subgraphs.';
  }
  return trace ? 'The gateway answered without asking a subgraph.' : 'This answer has no trace: nothing was fetched for it, or tracing is off.';
}

function totals({ fetches, calls, cacheHits, endMs }) {
  const total = (figure, label) => element('span', 'total', element('b', '', figure), ` ${label}`);
  const count = (figure, one, many) => total(figure, figure === 1 ? one : many);
  const loads = fetches.some(fetch => fetch.rows.length > 0)
    ? [count(calls, 'source call', 'source calls'), count(cacheHits, 'cache hit', 'cache hits')]
    : [];
  return [count(fetches.length, 'fetch', 'fetches'), ...loads, total(round(endMs), 'ms')];
}

function headRow(timeline) {
  const labels = ticks(timeline.endMs).map(ms => placed(element('span', 'tick', `${ms} ms`), { startMs: ms }, timeline));
  const figures = ['Keys', 'Cached', 'Calls'].map(title => element('span', 'figure', title));
  return element('div', 'row head', element('span', '', 'Subgraph and loader'), element('span', '', 'Source'), ...figures, element('span', 'track', ...labels));
}

function fetchRow(fetch, timeline) {
  const bar = placed(element('span', 'bar', element('span', 'time', `${round(fetch.durationMs)} ms`)), fetch, timeline);
  return element('button', 'row fetch', element('span', 'name', element('b', '', fetch.subgraph), element('span', 'asks', asks(fetch.query))), track(timeline, bar));
}

function loadRow(load, fetch, timeline) {
  const name = element('span', 'name', element('span', 'loader', load.loader));
  if (load.isNPlusOne) {
    name.append(element('span', 'flag', 'N+1'));
    name.title = `${load.calls} calls for ${load.keys - load.cacheHits} keys: this loader does not batch`;
  }
  const figures = [load.keys, load.cacheHits, load.calls].map(figure => element('span', figure === 0 ? 'figure zero' : 'figure', figure));
  const bars = load.bars.map(bar => placed(element('span', 'bar', element('span', 'time', load.bars.length === 1 ? `${round(bar.durationMs)} ms` : '')), bar, timeline));
  const kind = load.isNPlusOne ? 'n-plus-one' : load.calls === 0 ? 'free' : '';
  return element('div', `row load ${kind}`, name, element('span', 'source', load.source), ...figures, track(timeline, placed(element('span', 'band'), fetch, timeline), ...bars));
}

function track(timeline, ...marks) {
  const lines = ticks(timeline.endMs).map(ms => placed(element('span', 'line'), { startMs: ms }, timeline));
  return element('span', 'track', ...lines, ...marks);
}

/** What a fetch is for: its root fields, or the types of its entities. */
function asks(query) {
  const fields = parsed(query)?.definitions[0].selectionSet.selections ?? [];
  const names = fields.flatMap(field =>
    field.name?.value === '_entities'
      ? field.selectionSet.selections.map(fragment => fragment.typeCondition && `… on ${fragment.typeCondition.name.value}`)
      : field.name?.value,
  );
  return [...new Set(names.filter(Boolean))].join(', ');
}

function pretty(query) {
  return parsed(query) ? GraphiQL.GraphQL.print(parsed(query)) : query;
}

function parsed(query) {
  try {
    return GraphiQL.GraphQL.parse(query);
  } catch {
    return null;
  }
}

function colourOf(subgraph) {
  if (!subgraphs.includes(subgraph)) {
    subgraphs.push(subgraph);
  }
  return subgraphs.indexOf(subgraph) % COLOURS;
}

function placed(mark, { startMs, durationMs }, { endMs }) {
  mark.style.left = `${(100 * startMs) / endMs}%`;
  if (durationMs !== undefined) {
    mark.style.width = `${(100 * durationMs) / endMs}%`;
  }
  return mark;
}

function round(ms) {
  return ms.toFixed(ms < 10 ? 1 : 0);
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  node.className = className;
  node.append(...children);
  return node;
}
