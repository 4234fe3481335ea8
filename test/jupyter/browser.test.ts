import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { folderWith } from "../kernel/command";
import { startLab } from "./server";

const CELLS = [
  "A.<x,y> = AffineSpace(QQ, 2)\nC = Curve(y^2 - x^3 - x^2)\nC.defining_polynomial()/3",
  "C.plot()",
  "table([['degree', 'ring'], [3, QQ]], header_row=True)",
  "C.multiplicty(A(0, 0))",
  "print('looping')\nwhile True: pass",
  "",
];

function findChromium() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
}

test("JupyterLab shows formulas, a plot, a table, completion and help, and can interrupt", async () => {
  const cells = CELLS.map((source, i) => ({
    cell_type: "code",
    id: `cell${i}`,
    metadata: {},
    execution_count: null,
    outputs: [],
    source,
  }));
  const notebook = {
    cells,
    metadata: { kernelspec: { name: "acnode", display_name: "Acnode" } },
    nbformat: 4,
    nbformat_minor: 5,
  };
  const { baseUrl, token } = await startLab(folderWith({ "test.ipynb": JSON.stringify(notebook) }));
  const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"] });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1200, height: 1700 } });
  page.setDefaultTimeout(90_000);
  await page.goto(`${baseUrl}lab/tree/test.ipynb?token=${token}`);
  await page.getByText("Acnode | Idle").waitFor();
  const cell = (i) => page.locator(".jp-Notebook .jp-Cell").nth(i);
  async function run(i, expected) {
    await cell(i).locator(".cm-content").click();
    await page.keyboard.press("Control+Enter");
    await cell(i).locator(".jp-OutputArea").locator(expected).first().waitFor();
  }

  await run(0, "mjx-container mjx-mfrac");
  await run(1, "img[src^='data:image/svg']");
  expect(
    await cell(1)
      .locator(".jp-OutputArea img")
      .evaluate((image) => image.decode().then(() => image.naturalWidth)),
  ).toBeGreaterThan(100);
  await run(2, "table mjx-container");
  await run(3, "text=Did you mean: 'multiplicity'?");
  await run(4, "text=looping");
  await page.evaluate(() => window.jupyterapp.commands.execute("notebook:interrupt-kernel"));
  await cell(4).getByText("KeyboardInterrupt").waitFor();

  await cell(5).locator(".cm-content").click();
  await page.keyboard.type("C.singular_");
  await page.keyboard.press("Tab");
  await page.locator(".jp-Completer-item", { hasText: "singular_points" }).click();
  await page.keyboard.press("Shift+Tab");
  await page.locator(".jp-Tooltip", { hasText: "Examples:" }).waitFor();
  if (process.env.ACNODE_SCREENSHOT) await page.screenshot({ path: process.env.ACNODE_SCREENSHOT });
  await page.keyboard.type("()");
  await run(5, "mjx-container");
});
