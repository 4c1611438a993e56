// Times the modules in one folder side by side, checks their answers, and prints Markdown tables.
import assert from "node:assert";
import { readFileSync } from "node:fs";

const ENGINES = ["automata", "automata-fast", "regex", "regex-lite"];
const ROUNDS = 15;

const source = readFileSync(new URL("src/lib.rs", import.meta.url), "utf8");
const patterns = [...source.matchAll(/search!\(r"(.*)", text\)/g)].map((found) => found[1]);
// The classes of regex-lite know only ASCII, so the text keeps to that.
const text = readFileSync(`${process.env.AUTOMATA_CORPUS}/text/sherlock.txt`).filter((byte) => byte < 0x80);

async function load(name) {
  const bytes = readFileSync(`${process.argv[2]}/${name}.wasm`);
  const { memory, reserve, search } = (await WebAssembly.instantiate(bytes)).instance.exports;
  const start = reserve(text.length);
  new Uint8Array(memory.buffer).set(text, start);
  return { size: bytes.length, search: (number) => search(number, start, text.length) };
}

// The best MB/s of each module. They take turns, so that a slow spell falls on all of them.
function speeds(modules, number) {
  const best = modules.map(() => 0);
  const answer = modules.at(-1).search(number);
  for (let round = 0; round < ROUNDS; round++) {
    modules.forEach((module, index) => {
      const start = performance.now();
      assert.equal(module.search(number), answer, `${ENGINES[index]} on ${patterns[number]}`);
      best[index] = Math.max(best[index], text.length / 1000 / (performance.now() - start));
    });
  }
  return best;
}

const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
for (const [simd, title] of [["+simd128", "with"], ["-simd128", "without"]]) {
  const modules = await Promise.all(ENGINES.map((engine) => load(engine + simd)));
  console.log(`### WebAssembly, ${title} \`simd128\`\n`);
  printRow("MB/s", "Default", "`codegen(fast)`", "regex", "regex-lite", "× regex");
  console.log("|---|--:|--:|--:|--:|--:|");
  let product = 1;
  patterns.forEach((pattern, number) => {
    const row = speeds(modules, number);
    product *= row[0] / row[2];
    printRow(`\`${pattern.replaceAll("|", "\\|")}\``, ...row.map(Math.round), (row[0] / row[2]).toFixed(2));
  });
  printRow("The module, in KB", ...modules.map((module) => Math.round(module.size / 1000)), "");
  console.log(`\nGeometric mean, × regex: ${(product ** (1 / patterns.length)).toFixed(2)}.\n`);
}
