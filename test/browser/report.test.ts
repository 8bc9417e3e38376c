// The report in real Chromium.
// Set BAREOS_CDK_SCREENSHOT to a path to keep a picture of the example's page.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, it } from "vitest";
import { fleet } from "../../bench/fleet";
import { cli, ok, project, ROOT } from "../helpers";

let browser;

beforeAll(async () => {
  const executablePath = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
  if (!executablePath) throw new Error("These tests need chromium on the PATH.");
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

async function open(input, cwd = ROOT) {
  const file = join(project(), "report.html");
  ok(cli(["report", input, "--out", file, "--month", "2027-01"], cwd));
  const page = await browser.newPage({ viewport: { width: 1220, height: 900 } });
  const incidents = [];
  page.on("request", (request) => request.isNavigationRequest() || incidents.push(request.url()));
  page.on("pageerror", (error) => incidents.push(error.message));
  page.on("console", (message) => incidents.push(message.text()));
  page.on("dialog", (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
  await page.goto(pathToFileURL(file).href);
  return { page, incidents };
}

it("shows the example site's starts, calendar, jobs and graph, and loads nothing", async () => {
  const { page, incidents } = await open("examples/site");
  const heat = (weekday, hour) =>
    page.locator("#heat tr", { hasText: weekday }).locator("td").nth(hour).textContent();
  expect([await heat("Sat", 21), await heat("Sun", 21), await heat("Mon", 20)]).toEqual([
    "4",
    "",
    "",
  ]);
  expect(await page.locator(".day").count()).toBe(31);
  expect(await page.locator(".day").nth(1).locator(".level").allTextContents()).toEqual(["4 Full"]);
  expect(await page.locator(".day").nth(8).locator(".level").allTextContents()).toEqual([
    "1 Full",
    "3 Differential",
  ]);
  expect(await page.locator("#graph g title").allTextContents()).toEqual([
    "Base",
    "Server",
    "Differential",
    "Full",
    "Incremental",
  ]);
  expect(incidents).toEqual([]);
  if (process.env.BAREOS_CDK_SCREENSHOT) {
    await page.screenshot({ path: process.env.BAREOS_CDK_SCREENSHOT, fullPage: true });
  }
});

it("searches 2,000 jobs", async () => {
  const { page, incidents } = await open(".", project({ "bareos.yaml": fleet("yaml", 2000) }));
  await page.fill("#search", "HOST199 linux");
  expect(await page.textContent("#shown")).toBe("11");
  expect(await page.locator("#jobs tbody tr:visible").count()).toBe(11);
  expect(await page.content()).not.toMatch(/pw-\d|console-pw|sd-pw/);
  expect(incidents).toEqual([]);
});

it("keeps users' text as text", async () => {
  const text = '</td></script><img src=x onerror=alert(1)> {{title}} & "q"';
  const job = `  odd: { jobDefs: Server, client: host0, description: ${JSON.stringify(text)}, acknowledge: "<b>" }\n`;
  const { page, incidents } = await open(".", project({ "bareos.yaml": fleet("yaml", 1) + job }));
  expect(await page.locator("#jobs tbody tr").last().locator("td").last().textContent()).toBe(text);
  expect(await page.textContent("#diagnostics")).toContain('"<b>"');
  expect(await page.locator("img, #diagnostics b").count()).toBe(0);
  expect(incidents).toEqual([]);
});
