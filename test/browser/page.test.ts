import { existsSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { renderHtml } from "../../reports/html/index.ts";
import { renderJUnit } from "../../reports/junit.ts";
import { metacheck, scratchFolder } from "../support/command.ts";
import { checkSample, hostile, withHostileText } from "../support/hostile.ts";

const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
  ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
if (executablePath === undefined)
  throw new Error("These tests need Chromium: put it on PATH, or set CHROMIUM to its path.");
const browser = await chromium.launch({
  executablePath,
  args: ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
});
afterAll(() => browser.close());

const results = await checkSample();

/** Opens a file offline. Any script error, dialog or request for something else fails the test. */
async function openFile(file, options = {}) {
  const page = await browser.newPage({ offline: true, ...options });
  const trouble = [];
  page
    .on("pageerror", (error) => trouble.push(error.message))
    .on("dialog", (dialog) => trouble.push(dialog.message()));
  page.on("request", (request) => request.isNavigationRequest() || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  return page;
}

function open(document, options) {
  const file = join(scratchFolder(), "index.html");
  writeFileSync(file, renderHtml(document));
  return openFile(file, options);
}

async function visitEveryView(page, inspect) {
  for (const id of await page.$$eval(".view", (views) => views.map((view) => view.id))) {
    await page.evaluate(
      (hash) =>
        new Promise((done) => addEventListener("hashchange", done, { once: true }) ?? location.assign(hash)),
      `#${id}`,
    );
    await inspect(id);
  }
}

test("the first screen puts unexpected results first, and never shows passed as proved", async () => {
  const page = await open({
    ...results,
    results: results.results.map((result) => ({ ...result, expected: "holds" })),
  });
  expect(await page.textContent("h1:visible")).toBe("2 unexpected results");
  expect((await page.locator(".alarm").boundingBox()).y).toBeLessThan(
    (await page.locator(".matrix").boundingBox()).y,
  );
  expect([
    await page.locator(".matrix .passed").count(),
    await page.locator(".matrix .proved").count(),
  ]).toEqual([4, 0]);
});

test("a counterexample can be reached, stepped through and folded by keyboard", async () => {
  const page = await open(results);
  for (const key of ["Tab", "Tab", "Tab", "Enter"]) await page.keyboard.press(key);
  await page.waitForSelector(".stepper:visible");
  expect(await page.evaluate(() => document.activeElement.textContent)).toBe(
    "Counterexample to dynamic-guarantee-tightening",
  );
  expect(await page.locator(".columns:visible mark").allTextContents()).toEqual(["int", "★"]);
  expect(await page.textContent(".move:visible")).toContain("the theorem breaks here");

  await page.getByRole("button", { name: "First state" }).press("Enter");
  expect(await page.textContent(".state:visible mark")).toMatch(/^fun f x\./);
  expect(await page.textContent(".store:visible ins")).toContain("σ(@0)");
  await page.keyboard.press("ArrowRight");
  expect(await page.textContent(".move:visible")).toContain("E-CastAddr");

  const root = page.locator(".proof:visible > .inference > .rule");
  await root.press("Enter");
  expect(await page.locator(".inference:visible").count()).toBe(1);
  await root.press("Space");
  expect(await page.locator(".inference:visible").count()).toBeGreaterThan(2);

  await page.reload();
  expect(await page.locator(".view:visible").count()).toBe(1);
  expect(await page.textContent(".command:visible pre")).toContain("--program");
});

test("hostile text is shown as text in every view", async () => {
  const page = await open(withHostileText(results));
  await visitEveryView(page, async (id) =>
    expect(await page.innerText(".view:visible"), id).toContain(hostile.slice(0, 70)),
  );
  expect(await page.locator("img").count()).toBe(0);
});

test("JUnit with hostile text is well-formed XML", async () => {
  const page = await open(results);
  const messages = await page.evaluate(
    (xml) =>
      [...new DOMParser().parseFromString(xml, "text/xml").querySelectorAll("parsererror, testcase")].map(
        (node) => node.getAttribute("name"),
      ),
    renderJUnit(withHostileText(results)),
  );
  expect(messages).toEqual(Array(8).fill(expect.stringContaining(hostile.slice(0, 70))));
});

test("light and dark differ", async () => {
  const background = async (colorScheme) =>
    (await open(results, { colorScheme })).evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background("light")).not.toBe(await background("dark"));
});

test("a trace of 10,000 steps is drawn one state at a time", async () => {
  const out = scratchFolder();
  metacheck(["run", "dynamic", "calculi/dynamic/examples/omega.mc", "--out", out]);
  const page = await openFile(join(out, "index.html"));
  await page.getByRole("slider").press("End");
  expect(await page.textContent("output")).toBe("state 10000 of 10000");
  expect(await page.locator("*").count()).toBeLessThan(1000);
});

test("the report for the whole catalogue is under 5 MB, its links lead somewhere, and it fits a phone", async () => {
  const out = scratchFolder();
  expect(metacheck(["check", "--out", out]).status).toBe(0);
  expect(statSync(join(out, "index.html")).size).toBeLessThan(5_000_000);
  const page = await openFile(join(out, "index.html"), { viewport: { width: 360, height: 740 } });
  expect(
    await page.$$eval("a", (links) =>
      links.map(({ hash }) => hash.slice(1)).filter((id) => !document.getElementById(id)),
    ),
  ).toEqual([]);
  await visitEveryView(page, async (id) =>
    expect(await page.evaluate(() => document.documentElement.scrollWidth), id).toBeLessThanOrEqual(360),
  );
});
