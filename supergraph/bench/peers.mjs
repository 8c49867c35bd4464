// Gateways side by side on one deep query: each alone on core 1, with the load and four memoized subgraphs on core 0.
import { execFile, execFileSync } from 'node:child_process';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isDeepStrictEqual, parseArgs, promisify } from 'node:util';
import { graphqlSync } from 'graphql';
import { plaitServe, post, startGateway } from './lib/gateway.mjs';
import { BENCH, scratch, usage } from './lib/processes.mjs';
import { judge, round } from './lib/statistics.mjs';
import { serveSubgraphs } from './lib/subgraphs.mjs';
import { root } from './peers/data.mjs';

const { values: options } = parseArgs({
  options: {
    peers: { type: 'string', default: 'grafbase,hive' },
    modes: { type: 'string', default: 'unique,same' },
    warm: { type: 'string', default: '45' },
    seconds: { type: 'string', default: '15' },
  },
});
const folder = join(BENCH, 'peers');
const grafbaseConfig = join(scratch, 'grafbase.toml');
const bodyFile = join(scratch, 'body.json');
const node = 'node_modules/.bin/node';
const GATEWAYS = {
  plait: plaitServe,
  apollo: (supergraph, port) => [node, 'apollo.mjs', supergraph, port],
  hive: (supergraph, port) => [node, 'node_modules/.bin/hive-gateway', 'supergraph', supergraph,
    '--host', '127.0.0.1', '--port', port, '--fork', '1', '-c', 'hive.config.mjs', '--hive-router-runtime'],
  grafbase: (_, port) => ['env', `HOME=${scratch}`, 'node_modules/@grafbase/cli-x86_64-unknown-linux-musl/grafbase',
    'dev', '-c', grafbaseConfig, '--listen-address', `127.0.0.1:${port}`],
};
const names = ['plait', ...options.peers.split(',')];
const modes = options.modes.split(',');
const unknown = names.find((name) => !GATEWAYS[name]) ?? modes.find((mode) => !['unique', 'same'].includes(mode));
if (unknown !== undefined) {
  console.error(`There is no peer or mode '${unknown}'; see --help`);
  process.exit(2);
}

const files = readdirSync(join(folder, 'subgraphs')).map((file) => [basename(file, '.graphql'), join(folder, 'subgraphs', file)]);
const { supergraphSdl, apiSchema, urlOf, calls } =
  await serveSubgraphs(Object.fromEntries(files.map(([name, path]) => [name, readFileSync(path, 'utf8')])), root);
writeFileSync(grafbaseConfig, files.map(([name, path]) => `[subgraphs.${name}]\nurl = "${urlOf(name)}"\nschema_path = "${path}"\n`).join('\n'));

const request = { query: readFileSync(join(folder, 'query.graphql'), 'utf8'), operationName: 'Heavy', variables: { n: 'nonce-0' } };
writeFileSync(bodyFile, JSON.stringify(request));
const expected = JSON.parse(JSON.stringify(graphqlSync({ schema: apiSchema, source: request.query, rootValue: root })));

async function measure({ url, pid }, mode) {
  const calledBefore = calls();
  const answer = await post(url, request);
  if (!isDeepStrictEqual(answer, expected)) throw new Error(`wrong answer: ${JSON.stringify(answer).slice(0, 300)}`);
  const callsAlone = calls() - calledBefore;
  const load = async (seconds, firstNonce) => {
    const { stdout } = await promisify(execFile)('wrk', ['-t1', '-c50', `-d${seconds}s`, '--timeout', '15s', '-s', join(folder, 'load.lua'),
      url, '--', bodyFile, mode, Buffer.byteLength(JSON.stringify(answer)), firstNonce].map(String));
    return JSON.parse(stdout.match(/RESULT (.*)/)[1]);
  };
  await load(options.warm, 1e8);
  const before = { ...usage(pid), calls: calls() };
  const run = await load(options.seconds, 2e8);
  const after = usage(pid);
  return {
    cpuMsPerRequest: round((after.ms - before.ms) / run.n),
    perSecond: round((run.n / run.us) * 1e6),
    p99Ms: round(run.p99 / 1e3),
    rssMb: round(after.mb),
    callsAlone,
    callsUnderLoad: round((calls() - before.calls) / run.n),
    bad: run.bad,
  };
}

execFileSync('taskset', ['-apc', '0', String(process.pid)]);
const rows = [];
const ratios = {};
for (const mode of modes) {
  for (const name of names) {
    const gateway = await startGateway(supergraphSdl, (...args) => ['taskset', '-c', '1', ...GATEWAYS[name](...args)], { cwd: folder });
    rows.push({ mode, name, ...(await measure(gateway, mode)) });
    await gateway.stop();
  }
  const [plait, ...peers] = rows.filter((row) => row.mode === mode).map((row) => row.cpuMsPerRequest);
  ratios[mode] = Number((plait / Math.min(...peers)).toFixed(2));
}
console.table(rows);
console.log(`CPU per request, Plait / best peer: ${JSON.stringify(ratios)}`);
judge({
  'every answer of Plait is right': rows.every((row) => row.name !== 'plait' || row.bad === 0),
  'Plait takes no more CPU per request than the best peer': Object.values(ratios).every((ratio) => ratio <= 1),
});
