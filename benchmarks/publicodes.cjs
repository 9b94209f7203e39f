// The generated job in publicodes: rules and devices on standard input, answers and times on standard output.
const Engine = require("publicodes").default;
const { rules, rounds } = JSON.parse(require("fs").readFileSync(0, "utf8"));

const tests = ([fact, test]) =>
  typeof test === "string" ? [`${fact} = '${test}'`] : [`${fact} >= ${test[0]}`, `${fact} < ${test[1]}`];
const book = Object.fromEntries(Object.keys(rounds[0][0]).map((fact) => [fact, null]));
rules.forEach((rule, n) => (book[`r${n}`] = { "toutes ces conditions": Object.entries(rule).flatMap(tests) }));
const engine = new Engine(book);

function ask(device) {
  const facts = Object.entries(device).map(([fact, value]) => [fact, typeof value === "string" ? `'${value}'` : value]);
  engine.setSituation(Object.fromEntries(facts));
  return rules.map((_, n) => n).filter((n) => engine.evaluate(`r${n}`).nodeValue === true);
}

const seconds = [];
const answers = rounds.map((devices) => {
  const start = performance.now();
  const found = devices.map(ask);
  seconds.push((performance.now() - start) / 1000);
  return found;
});
console.log(JSON.stringify({ answers, seconds }));
