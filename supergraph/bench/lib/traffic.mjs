// Four memoized subgraphs, the kinds of traffic for them, and what a gateway spends on each.
import { execFile } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, promisify } from 'node:util';
import { graphqlSync } from 'graphql';
import { root } from '../peers/data.mjs';
import { post } from './gateway.mjs';
import { BENCH, scratch, total, usage } from './processes.mjs';
import { median, round } from './statistics.mjs';
import { serveSubgraphs } from './subgraphs.mjs';

export const PEERS = join(BENCH, 'peers');

/** Texts differ in one alias. Requests differ in a variable too, unless they are `alike`. A target is a ratio to the best peer. */
export const MODES = {
  unique: { file: 'query.graphql', target: 0.5 },
  same: { file: 'query.graphql', alike: true, target: 0.5 },
  light: { file: 'small.graphql', target: 0.5 },
  many: { file: 'small.graphql', texts: 2000, target: 0.5 },
  new: { file: 'small.graphql', texts: 10_000_000, target: 1 },
  cold: { file: 'small.graphql', texts: 200, cold: true, target: 1.5 },
};

export const schemaFiles = readdirSync(join(PEERS, 'subgraphs')).map((file) => [basename(file, '.graphql'), join(PEERS, 'subgraphs', file)]);
export const subgraphs = await serveSubgraphs(Object.fromEntries(schemaFiles.map(([name, path]) => [name, readFileSync(path, 'utf8')])), root);

let loads = 0;

export const requestOf = ({ file }) => ({ query: readFileSync(join(PEERS, file), 'utf8'), variables: { n: 'nonce-0' } });

/** Checks one answer, and gives a function that sends such requests for some seconds and measures them. */
export async function trafficTo({ url, pid }, { file, texts = 1, alike = false }) {
  const request = requestOf({ file });
  const bodyFile = join(scratch, `${file}.json`);
  writeFileSync(bodyFile, JSON.stringify(request));
  const expected = JSON.stringify(graphqlSync({ schema: subgraphs.apiSchema, source: request.query, rootValue: root }));
  const calledBefore = subgraphs.calls();
  const answer = await post(url, request);
  if (!isDeepStrictEqual(answer, JSON.parse(expected))) throw new Error(`wrong answer: ${JSON.stringify(answer).slice(0, 300)}`);
  const callsAlone = subgraphs.calls() - calledBefore;

  return async (seconds) => {
    const before = { ...usage(pid), calls: subgraphs.calls() };
    const { stdout } = await promisify(execFile)('wrk', ['-t1', '-c50', `-d${seconds}s`, '--timeout', '15s', '-s', join(PEERS, 'load.lua'),
      url, '--', bodyFile, alike ? 'same' : 'unique', texts, Buffer.byteLength(expected), ++loads * 1e7].map(String));
    const run = JSON.parse(stdout.match(/RESULT (.*)/)[1]);
    const after = usage(pid);
    return {
      cpuMsPerRequest: round((after.ms - before.ms) / run.n),
      perSecond: round((run.n / run.us) * 1e6),
      p99Ms: round(run.p99 / 1e3),
      rssMb: round(after.mb),
      callsAlone,
      callsUnderLoad: round((subgraphs.calls() - before.calls) / run.n),
      bad: run.bad,
    };
  };
}

/** Gives each contestant's measurements by round. The machine's speed drifts within a minute, so turns should be short. */
export async function takeTurns(turns, rounds) {
  const runs = turns.map(() => []);
  for (let n = 0; n < rounds; n++) {
    for (const [index, turn] of turns.entries()) {
      // The subgraphs are shared, and the requests that the last turn left in flight still call them.
      await sleep(200);
      runs[index].push(await turn());
    }
  }
  return runs;
}

/** The median of each measure, but the most memory and all bad answers. */
export function summary(runs) {
  const all = (measure) => runs.map((run) => run[measure]);
  return {
    ...Object.fromEntries(Object.keys(runs[0]).map((measure) => [measure, median(all(measure))])),
    rssMb: Math.max(...all('rssMb')),
    bad: total(runs, 'bad'),
  };
}

/** The median of the ratios within each round. */
export const cpuRatio = (runs, reference) => round(median(runs.map((run, n) => run.cpuMsPerRequest / reference[n].cpuMsPerRequest)));
