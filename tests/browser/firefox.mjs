// Analyses a file in Firefox, and prints what the page then shows. Arguments: Firefox, the address, the file.
import { createRequire } from "node:module";

const { launch } = createRequire(new URL("../../site/", import.meta.url))("puppeteer-core");
const PATIENCE = 400_000;
const [executablePath, address, file] = process.argv.slice(2);
const browser = await launch({ browser: "firefox", executablePath, timeout: PATIENCE });
try {
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.goto(address);
  await (await page.waitForSelector("input[type=file]")).uploadFile(file);
  await page.waitForSelector("html:is([data-checks=done], [data-state=error])");
  const shown = await page.evaluate(() => ({
    error: document.querySelector("[data-error]")?.textContent ?? null,
    checked: document.querySelector(".checking")?.textContent,
    groups: [...document.querySelectorAll("[data-factor]")].map((cluster) =>
      [...cluster.querySelectorAll("[data-attribute]")].map((member) => member.dataset.attribute),
    ),
  }));
  console.log(JSON.stringify(shown));
} finally {
  await browser.close();
}
