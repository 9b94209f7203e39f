// Reduced, ordered decision diagrams, as in wptreg/logic/diagram.py. A node is [variable, [[cells as bits, child]]].
"use strict";

const NO = 0;
const YES = 1;

class Diagram {
  constructor() {
    this.nodes = [null, null];
    this.payloads = new Map();
    this.known = new Map();
    this.supports = new Map();
  }

  numbered(key, node) {
    if (!this.known.has(key)) this.known.set(key, this.nodes.push(node) - 1);
    return this.known.get(key);
  }

  node(variable, edges) {
    const cellsOf = new Map();
    for (const [cells, child] of edges) if (cells) cellsOf.set(child, (cellsOf.get(child) ?? 0n) | cells);
    if (cellsOf.size === 1) return [...cellsOf.keys()][0];
    const merged = [...cellsOf].sort(([a], [b]) => a - b).map(([child, cells]) => [cells, child]);
    return this.numbered(`${variable}:${merged}`, [variable, merged]);
  }

  /** An outcome other than yes or no. */
  leaf(payload) {
    const number = this.numbered(`leaf ${payload}`, null);
    this.payloads.set(number, payload);
    return number;
  }

  /** Brings in `root` from other `nodes`, with each variable whose cell is known decided. */
  restricted(nodes, root, cells, done, leaf = (node) => node) {
    if (!done.has(root)) {
      const below = (child) => this.restricted(nodes, child, cells, done, leaf);
      const [variable, edges] = nodes[root] ?? [];
      if (!edges) done.set(root, leaf(root));
      else if (cells[variable] === null) done.set(root, this.node(variable, edges.map(([bits, to]) => [BigInt(bits), below(to)])));
      else done.set(root, below(edges.find(([bits]) => (BigInt(bits) >> BigInt(cells[variable])) & 1n)[1]));
    }
    return done.get(root);
  }

  both(a, b, done = new Map()) {
    if (a <= YES || b <= YES) return a === NO || b === NO ? NO : a === YES ? b : a;
    const key = `${a} ${b}`;
    if (!done.has(key)) {
      const variable = Math.min(this.nodes[a][0], this.nodes[b][0]);
      const [left, right] = [a, b].map((node) => (this.nodes[node][0] === variable ? this.nodes[node][1] : [[-1n, node]]));
      const meet = ([mine, x], [theirs, y]) => (mine & theirs ? [[mine & theirs, this.both(x, y, done)]] : []);
      done.set(key, this.node(variable, left.flatMap((one) => right.flatMap((other) => meet(one, other)))));
    }
    return done.get(key);
  }

  /** The variables that can change the outcome. */
  support(node) {
    if (!this.supports.has(node)) {
      const [variable, edges] = this.nodes[node] ?? [];
      this.supports.set(node, new Set(edges ? [variable, ...edges.flatMap(([, to]) => [...this.support(to)])] : []));
    }
    return this.supports.get(node);
  }

  /** The outcomes that can be reached. */
  leaves(root) {
    const seen = new Set([root]);
    for (const node of seen) for (const [, child] of this.nodes[node]?.[1] ?? []) seen.add(child);
    return [...seen].filter((node) => !this.nodes[node]);
  }
}
