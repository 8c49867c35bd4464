// The kit beside per-field resolvers and hand-tuned Spring: the main query's fetches for a page of 100 documents.
import { deepStrictEqual, equal } from 'node:assert';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { ask } from './lib/gateway.mjs';
import { BENCH, start } from './lib/processes.mjs';
import { startStack } from './lib/stack.mjs';
import { interleave, judge, latency } from './lib/statistics.mjs';

const { values: options } = parseArgs({
  options: {
    warm: { type: 'string', default: '1500' },
    rounds: { type: 'string', default: '600' },
    'port-base': { type: 'string', default: '4300' },
  },
});
const stack = await startStack(10_000, Number(options['port-base']));

console.error('starting the variants');
const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin/java') : 'java';
const classpath = `${join(BENCH, 'target/classes')}:${readFileSync(join(BENCH, 'target/classpath'), 'utf8')}`;
const ADDRESSES = /^Variants (.*)\n/m;
const { output } = await start([java, '-Xms1g', '-Xmx1g', '-XX:+UseSerialGC', '-cp', classpath, 'dev.plait.bench.internal.Variants', stack.redisUrl],
  (text) => ADDRESSES.test(text), { env: stack.environment });
const variants = JSON.parse(output.match(ADDRESSES)[1]);

async function entities(url, type, keys, selection) {
  const query = `query($keys: [_Any!]!) { _entities(representations: $keys) { ... on ${type} { ${selection} } } }`;
  const ids = new Set(keys.filter(Boolean).map((key) => key.id));
  return (await ask(url, { query, variables: { keys: [...ids].map((id) => ({ __typename: type, id })) } }, stack.asAda))._entities;
}

/** The fetches are sent from here, each when its inputs are there, so that no gateway's time dilutes the difference. */
function mainQuery({ users, organisation, documents }) {
  const page = async () => {
    const [project] = await entities(documents, 'Project', [{ id: 'cool-beans' }], 'documents(first: 100) { nodes { id title content author { id } } }');
    const authors = project.documents.nodes.map((document) => document.author);
    const places = async () => {
      const employees = await entities(organisation, 'User', authors, 'function department { name } manager { id }');
      return [employees, await entities(users, 'User', employees.map((employee) => employee.manager), 'name')];
    };
    return [project.documents.nodes, ...(await Promise.all([entities(users, 'User', authors, 'name'), places()]))];
  };
  return Promise.all([page(), ask(users, { query: '{ project(id: "cool-beans") { title } }' }, stack.asAda)]);
}

const contestants = Object.fromEntries(Object.entries(variants).map(([name, urls]) => [name, () => mainQuery(urls)]));
const expected = await contestants.kit();
const [[documents, authors]] = expected;
equal(documents.length, 100);
for (const contestant of Object.values(contestants)) deepStrictEqual(await contestant(), expected);

console.error('warming up');
await interleave(contestants, Number(options.warm));
const times = await interleave(contestants, Number(options.rounds));
const rows = {};
for (const [name, contestant] of Object.entries(contestants)) {
  await contestant();
  rows[name] = { ...(await stack.callsOf(contestant)), ...latency(times[name], times['hand-tuned']) };
}
console.log(`A page of ${documents.length} documents by ${authors.length} authors`);
console.table(rows);
judge({
  'with Redis off, the kit is within 10% of hand-tuned': rows.kit.ratio <= 1.1,
  'with Redis warm, the kit is ahead of hand-tuned': rows['kit, Redis warm'].ratio < 1,
});
