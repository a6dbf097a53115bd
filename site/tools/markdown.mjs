// Turns each Markdown file of a folder into HTML. Arguments: the folder, and the output: JSON, by the files' names.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { marked } from "marked";

const [folder, output] = process.argv.slice(2);
const pages = readdirSync(folder)
  .filter((file) => file.endsWith(".md"))
  .map((file) => [basename(file, ".md"), marked.parse(readFileSync(join(folder, file), "utf8"))]);
writeFileSync(output, JSON.stringify(Object.fromEntries(pages)));
