// Tests the built page in Chromium. Its answers must equal those of the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const project = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const FILE = project("target/web/k3brauer.html");
const ADDRESS = pathToFileURL(FILE).href;

const programs = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));
const executablePath = process.env.CHROMIUM ?? programs.find(existsSync);
assert.ok(executablePath, "these tests need chromium on the PATH, or in CHROMIUM");
const browser = await chromium.launch({ executablePath });
after(() => browser.close());

/** Opens the page, and fails the test if it makes a request or throws an error. */
async function open(t, address, settings = {}) {
  const context = await browser.newContext({
    permissions: ["clipboard-read", "clipboard-write"],
    ...settings,
  });
  const [page, trouble] = [await context.newPage(), []];
  page.on(
    "request",
    (request) =>
      request.isNavigationRequest() ||
      /^(blob|data):/.test(request.url()) ||
      trouble.push(request.url()),
  );
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  t.after(async () => {
    await context.close();
    assert.deepEqual(trouble, []);
  });
  await page.goto(address);
  await settled(page);
  return page;
}

const settled = (page) => page.waitForSelector('#answer[aria-busy="false"]');
const hashOf = (question) =>
  `#${Object.entries(question)
    .map(([name, value]) => `${name}=${encodeURIComponent(value)}`)
    .join("&")}`;
const oneLine = (text) => text.replace(/\s+/g, " ").trim();

function command({ command = "bound", field, ...flags }, ...more) {
  const named = Object.entries(flags).map(([name, value]) => `--${name}=${value}`);
  const words = [command, "--gp=/no/such/gp", ...named, ...more, ...(field ? ["--", field] : [])];
  return spawnSync(project("target/debug/k3brauer"), words, { encoding: "utf8" });
}

async function saved(page, name) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).click(),
  ]);
  return readFileSync(await download.path(), "utf8");
}

async function copied(page, name) {
  await page.getByRole("button", { name }).click();
  await page.getByText("Copied.").waitFor();
  return page.evaluate(() => navigator.clipboard.readText());
}

const ANSWERED = [
  { field: "Q(i)" },
  { field: "Q(i)", degree: "1e30" },
  { field: "Q(i)", degree: "735134400" },
  { field: "Q(i)", degree: "4294967297" },
  { field: "Q(i)", degree: "1..40" },
  { field: "Q(i)", order: "any", degree: "2" },
  { field: "Q(sqrt(-3))", "order-index": "6" },
  { field: "-163" },
  { field: "-23", degree: "2" },
  { field: "-27" },
  { field: "-999999999995", degree: "1e8" },
  { field: "-999999999899", degree: "1e30" },
  { order: "-27" },
  { order: "-999999999996", degree: "1e7" },
  { field: "\\mathbb{Q}(\\zeta_{12})", degree: "24" },
  { field: "Q(zeta33)", degree: "100" },
  { field: "Q(zeta44)", degree: "1e30" },
  { field: "Q(zeta8)", degree: "2..6", order: "any" },
  { field: "x^4 + 13x^2 + 41", degree: "2" },
  { field: "[5, 5, 5]", degree: "10" },
  { field: "4.0.125.1" },
  { field: "7", "read-as": "conductor" },
  { field: "12", "read-as": "order", degree: "2" },
  { field: `x^2${" ".repeat(2000)}+ 1` },
  { command: "uniform" },
  { command: "uniform", degree: "720720", order: "any" },
  { command: "uniform", degree: "1..3" },
];

test("each answer is that of the command", async (t) => {
  const page = await open(t, ADDRESS);
  for (const question of ANSWERED) {
    await page.goto("about:blank");
    await page.goto(ADDRESS + hashOf(question));
    await settled(page);
    const [verdict, asked] = [await page.textContent("#verdict"), JSON.stringify(question)];
    assert.ok(
      verdict && oneLine(command(question).stdout).endsWith(verdict),
      `${asked}: ${verdict} ${await page.textContent("#error")}`,
    );
    assert.equal(await saved(page, "Save CSV"), command(question, "--format=csv").stdout, asked);
    const latex = command(question, "--format=latex").stdout.replace("-{}-order", "Order set to");
    assert.equal(await copied(page, "Copy LaTeX"), latex, asked);
    assert.match(await page.textContent("#assumptions"), /^This rests on .*GRH is not assumed/);
  }
});

const REFUSED = [
  [{ field: "x^2 - 2" }, "not a CM field: it has a real embedding"],
  [{ field: "Q(i" }, "syntax error at position 4"],
  [{ field: "Q(i)", degree: "0" }, "is not a whole number of at least 1"],
  [{ field: "Q(i)", degree: "1-5" }, "a range is written 1..5"],
  [{ field: "Q(i)", degree: "1e31" }, "at most 10^30"],
  [{ field: "Q(i)", order: "-26" }, "-26 is not the discriminant"],
  [{ field: "Q(i)", order: "" }, "an order is `maximal`, `any`, or a discriminant"],
  [{ field: "7" }, "`7` is ambiguous: it is Q(sqrt(-7)) with"],
  [{ field: "x^6 + 11x^4 + 20x^2 + 7" }, "needs PARI/GP"],
  [{ field: "Q(i)", degree: "<img src=x onerror=alert(1)>" }, "unexpected character '<'"],
];

test("each refusal is that of the command, in the words of the form", async (t) => {
  const page = await open(t, ADDRESS);
  for (const [question, cause] of REFUSED) {
    await page.goto("about:blank");
    await page.goto(ADDRESS + hashOf(question));
    await settled(page);
    const said = await page.textContent("#error");
    assert.ok(
      said.includes(cause) &&
        !said.includes("--") &&
        oneLine(command(question).stderr).includes(cause),
      said,
    );
    assert.equal(await page.textContent("#verdict"), "");
    assert.ok(await page.isHidden("#found"));
  }
});

test("a flag that the page lacks is refused, and not ignored", async (t) => {
  const page = await open(t, `${ADDRESS}#field=Q(i)&over=Q(zeta5)`);
  assert.match(await page.textContent("#error"), /cannot take this question.*`over`/);
});

test("a field that needs PARI comes with a command that works", async (t) => {
  const field = "NumberField(x^6 + 11*x^4 + 20*x^2 + 7, '<b>$a')";
  const page = await open(t, ADDRESS + hashOf({ field, order: "any" }));
  const env = { ...process.env, PATH: project("target/debug") + delimiter + process.env.PATH };
  const ran = spawnSync("sh", ["-c", await page.textContent("#error code")], {
    env,
    encoding: "utf8",
  });
  assert.match(ran.stdout, /any order/, ran.stderr);
  assert.equal(await page.locator("#error b").count(), 0);
});

test("it opens on the example of the paper, from a host too", async (t) => {
  const server = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(readFileSync(FILE)),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close());
  const page = await open(t, `http://127.0.0.1:${server.address().port}/`);
  assert.match(await page.innerText("#table"), /closed_form\s+9800.*valloni\s+100/s);
  await page.getByRole("region", { name: "The possible groups" }).getByText("Z/10").waitFor();
  assert.ok(statSync(FILE).size < 4e6);
});

test("typing ends slow work, and the address follows the form", async (t) => {
  const page = await open(t, ADDRESS);
  await page.getByLabel("Field E").fill("Q(zeta44)");
  await page.getByLabel("Degree of k").fill("999990001..1000000000");
  await page.getByLabel("Degree of k").fill("1..3");
  await page.getByLabel("Field E").fill("x^2 + 1");
  await page.getByRole("combobox", { name: "Order" }).selectOption("any");
  await settled(page);
  assert.match(await page.textContent("#verdict"), /any order/);
  assert.match(await saved(page, "Save plot"), /^<svg/);
  assert.ok(await page.getByRole("img").evaluate((plot) => plot.naturalWidth > 0));
  const sent = await open(t, page.url());
  assert.equal(await sent.innerText("#table"), await page.innerText("#table"));
});

test("each example answers, by keyboard, and fits a phone", async (t) => {
  const page = await open(t, `${ADDRESS}#field=-7`, {
    viewport: { width: 320, height: 640 },
    colorScheme: "dark",
  });
  for (const example of await page.getByRole("link").all()) {
    const before = await page.textContent("#heading");
    await example.press("Enter");
    await page.waitForFunction(
      (old) => document.getElementById("heading").textContent !== old,
      before,
    );
    assert.equal(await page.textContent("#error"), "");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
  }
});

test("the citation has the facts of CITATION.cff", async (t) => {
  const citation = (await copied(await open(t, ADDRESS), "Copy citation")).replace(/[{}]/g, "");
  const facts = readFileSync(project("CITATION.cff"), "utf8").split("- type: software")[0];
  const found = [
    ...facts.matchAll(/^[ -]*(?:title|version|url|year|family-names|name): "?([^"\n]*)/gm),
  ];
  assert.ok(found.length > 8);
  for (const [, fact] of found) assert.ok(citation.includes(fact), fact);
});
