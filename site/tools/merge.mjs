// Prints what the page makes of each case in a file of settings and changes.
import { readFileSync } from "node:fs";
import { merge } from "../src/state/settings.ts";

const cases = JSON.parse(readFileSync(process.argv[2], "utf8"));
console.log(JSON.stringify(cases.map(({ settings, change }) => merge(settings, change))));
