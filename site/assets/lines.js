// A device's limit line, picked from those that wptreg/website/lines.py worked out ahead.
"use strict";

/** No table and an exemption both mean no limit. A text that is not held may well set one. */
function pieceMeaning([start, end, distance, , , gap = "exempt"]) {
  return gap === "exempt" ? "" : gap || [start, end, distance].join();
}

/**
 * The segments on which all the lines still possible agree; elsewhere, `missing` names the facts that tell them apart.
 * A segment's `interval` is [low, high, low is closed, high is closed], and where its levels are null, `gap` says why.
 */
function resolveLine(situation, line) {
  const { diagram } = situation;
  const sorted = (outcomeOf) =>
    diagram.restricted(line.nodes, line.root, situation.cells, new Map(), (leaf) => diagram.leaf(outcomeOf(leaf)));
  const worlds = diagram.leaves(sorted((leaf) => leaf)).map((leaf) => diagram.payloads.get(leaf));
  const conflict = worlds.map((world) => line.conflicts[world]).find(Boolean);
  if (conflict) return { segments: [], caveats: [], conflict };
  const segments = [];
  let before = null;
  line.cells.forEach(([low, high], cell) => {
    const pieceIn = (world) => line.pieces[line.leaves[world][cell]];
    const meaning = (world) => pieceMeaning(pieceIn(world) ?? []);
    const present = worlds.map(pieceIn).filter(Boolean);
    const missing = distinct(worlds.map(meaning)).length > 1 ? situation.wanted(sorted(meaning)) : null;
    const clauses = distinct(present.flatMap((piece) => piece[3]));
    const [start = null, end = null, distance = null, , , gap = "unknown"] = (!missing && present[0]) || [];
    const key = present.length ? JSON.stringify([clauses, missing ?? present.map((piece) => piece[4])]) : null;
    if (key && key === before) {
      const last = segments.at(-1);
      Object.assign(last, { end, interval: [last.interval[0], high, last.interval[2], low === high] });
    } else if (key) {
      segments.push({ interval: [low, high, low === high, low === high], start, end, distance, clauses, gap, missing });
    }
    before = key;
  });
  const live = (id) => situation.applies(id) !== NO;
  return { segments, caveats: distinct(Object.keys(line.caveats).filter(live).flatMap((id) => line.caveats[id])).filter(live) };
}
