// Composing a large graph and planning a large query. Each time is that of a whole process, so the JVM is cold.
import { equal } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { THOUSAND_FIELDS, writeSharingGraph, writeWideGraph } from './lib/generated.mjs';
import { BENCH, PLAIT, scratch } from './lib/processes.mjs';
import { interleave, judge, latency } from './lib/statistics.mjs';

const { values: options } = parseArgs({ options: { rounds: { type: 'string', default: '3' } } });

const run = (command, ...args) => execFileSync(command, args, { encoding: 'utf8', maxBuffer: Infinity });
const compose = (folder) => run(PLAIT, 'compose', '--config', join(folder, 'supergraph.yaml'));

function save(name, text) {
  writeFileSync(join(scratch, name), text);
  return join(scratch, name);
}

async function compare(contestants, reference) {
  const times = await interleave(contestants, Number(options.rounds));
  const rows = Object.fromEntries(Object.entries(times).map(([name, own]) => [name, latency(own, times[reference])]));
  console.table(rows);
  return rows;
}

const wide = writeWideGraph();
const composing = await compare({
  'plait compose': () => save('plait.graphql', compose(wide)),
  '@apollo/composition': () =>
    save('apollo.graphql', run(process.execPath, '--max-old-space-size=4096', join(BENCH, 'lib/apollo-compose.mjs'), wide)),
}, '@apollo/composition');
equal(run(PLAIT, 'diff', join(scratch, 'apollo.graphql'), join(scratch, 'plait.graphql')).trim(), 'No changes for clients.');

const sharing = save('sharing.graphql', compose(writeSharingGraph()));
const plan = (query) => () => run(PLAIT, 'plan', '--supergraph', sharing, save('query.graphql', query));
const planning = await compare({ 'plan 1,000 fields': plan(THOUSAND_FIELDS), 'plan 2 fields': plan('{ start { id } }') }, 'plan 2 fields');

judge({
  '50 subgraphs with 5,000 types compose in under 10 s': composing['plait compose'].medianMs < 10_000,
  '1,000 fields over 20 subgraphs add under a second': planning['plan 1,000 fields'].medianMs - planning['plan 2 fields'].medianMs < 1_000,
});
