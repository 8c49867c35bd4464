// Generated graphs that are hard on a composer and on a planner.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './processes.mjs';

const WIDE = 50;
const SHARING = 20;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join('\n');

/** Owns 100 types, extends 20 entities of others, and shares one entity and one value type with all. */
function wideSubgraph(s) {
  const foreign = (i) => `Entity${(s + 1 + 2 * (i % 20)) % WIDE}_${(s + i % 20) % 40}`;
  return `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9",
  import: ["@key", "@shareable", "@external", "@requires", "@tag"])
type Query {
${times(10, (i) => `  list${s}_${i}(filter: Filter${s}_${i}, first: Int = 20): [Entity${s}_${4 * i}!]!`)}
${times(5, (i) => `  search${s}_${i}(text: String!): [Hit${s}_${i}]`)}
}
type User @key(fields: "id") { id: ID!, favourite${s}: Node${s}_0 }
type Money @shareable { amount: Int!, currency: String! }
${times(40, (i) => `"""Entity ${i} of subgraph ${s}."""
type Entity${s}_${i} implements Node${s}_${i % 5} @key(fields: "id") {
  id: ID!
  name: String @tag(name: "public")
  weight: Int
  price: Money
  owner: User
  detail: Detail${s}_${i % 30}
  next: Entity${s}_${(i + 1) % 40}
  related: [${foreign(i)}!]
}`)}
${times(20, (i) => `type ${foreign(i)} @key(fields: "id") {
  id: ID!
  weight: Int @external
  score${s}: Float @requires(fields: "weight")
  back${s}: Entity${s}_${i}
}`)}
${times(30, (i) => `type Detail${s}_${i} { text: String, count: Int!, state: State${s}_${i % 10}, cost: Money }`)}
${times(10, (i) => `enum State${s}_${i} { NEW OPEN CLOSED }`)}
${times(10, (i) => `input Filter${s}_${i} { text: String, state: State${s}_${i} = OPEN }`)}
${times(5, (i) => `interface Node${s}_${i} { id: ID!, name: String }`)}
${times(5, (i) => `union Hit${s}_${i} = Entity${s}_${i} | Entity${s}_${i + 5} | Detail${s}_${i}`)}
`;
}

/** Has a field of its own, and three in four of the 48 that the others have too. */
function sharingSubgraph(s) {
  return `extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@shareable"])
type Query @shareable { start: Thing }
type Thing @key(fields: "id") @shareable {
  id: ID!
  next: Thing
  own${s}: Int
${times(48, (i) => ((s + i * (1 + (s % 3))) % 4 ? `  shared${i}: Int` : ''))}
}`;
}

/** Writes the subgraphs and their supergraph.yaml, and returns the folder. */
function write(name, count, subgraph) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (let s = 0; s < count; s++) writeFileSync(join(folder, `s${s}.graphql`), subgraph(s));
  writeFileSync(join(folder, 'supergraph.yaml'), `subgraphs:
${times(count, (s) => `  s${s}: {routing_url: "http://s${s}.example.com", schema: {file: s${s}.graphql}}`)}
`);
  return folder;
}

export const writeWideGraph = () => write('wide', WIDE, wideSubgraph);

export const writeSharingGraph = () => write('sharing', SHARING, sharingSubgraph);

/** 20 levels of 50 fields, each level with a field that only one subgraph has. */
export const THOUSAND_FIELDS = `{ start ${times(SHARING, (s) =>
  `{ ${times(48, (i) => `shared${i}`)} own${s} ${s < SHARING - 1 ? 'next' : ''}`)} ${'}'.repeat(SHARING)} }`;
