// The function reference, made from the declarations. Run this file to rewrite docs/functions.md.
const fs = require("node:fs");
const path = require("node:path");
const { COMMON_RULES, referenceEntries, referenceGroups } = require("./reference-entries");

const MARKDOWN_FILE = path.join(__dirname, "../docs/functions.md");

function referenceMarkdown() {
  const groups = referenceGroups();
  const text = (words) => words.replace(/[|*<]/g, "\\$&");
  const link = ({ name }) => `[${name}](#${name.toLowerCase().replace(".", "")})`;
  const section = (entry) => [
    `### ${entry.name}`,
    `\`=${entry.signature}\``,
    ...[entry.description, ...entry.remarks].map(text),
    entry.parameters.map(({ shown, help }) => `- \`${shown}\`: ${text(help)}`).join("\n"),
    ...entry.examples.map(({ formula, result }) => `\`${formula}\` gives \`${result}\``),
  ];
  const blocks = [
    "<!-- Made from the declarations in src/functions by `npm run docs`. Edit it there. -->",
    "# Function reference",
    groups
      .map(({ title, entries }) => `- **${title}:** ${entries.map(link).join(", ")}`)
      .join("\n"),
    "## For every function",
    COMMON_RULES.map((rule) => `- ${rule}`).join("\n"),
    ...groups.flatMap(({ title, entries }) => [`## ${title}`, ...entries.flatMap(section)]),
  ];
  return `${blocks.join("\n\n")}\n`;
}

const STYLE = `
:root { color-scheme: light dark; }
body { font: 15px/1.5 "Segoe UI", system-ui, sans-serif; max-width: 48rem; margin: 0 auto; padding: 1rem 1rem 60vh; }
section { border-top: 1px solid #8885; padding: 0 0.75rem 0.5rem; }
section:target { box-shadow: inset 3px 0 #0f6cbd; }
code { font-family: Consolas, ui-monospace, monospace; background: #8882; padding: 0 0.2em; overflow-wrap: anywhere; }
li { margin: 0.25rem 0; }`;

const PRIVACY = [
  "Solvent calculates on your own computer. It has no account, no server and no analytics, and it sends nothing from your workbook to anyone. Its settings are kept inside the workbook.",
  "Whoever hosts this site can see that your computer fetched Solvent's files. The pane also loads Office.js from Microsoft, as every add-in must, and that script may send Microsoft its own diagnostic data.",
  "The report of Check this Excel describes your Excel and holds nothing from your workbook. It goes only where you paste it.",
];

/** The page that each function's Help link opens, at the function's id. */
function referenceHtml() {
  const groups = referenceGroups();
  const text = (words) =>
    words
      .replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
      .replace(/`([^`]+)`/g, "<code>$1</code>");
  const list = (items) => `<ul>${items.map((item) => `<li>${item}</li>`).join("")}</ul>`;
  const paragraphs = (lines) => lines.map((line) => `<p>${text(line)}</p>`).join("");
  const link = ({ id, name }) => `<a href="#${id}">${name}</a>`;
  const section = (entry) => `<section id="${entry.id}"><h3>${entry.name}</h3>
${paragraphs([`\`=${entry.signature}\``, entry.description, ...entry.remarks])}
${list(entry.parameters.map(({ shown, help }) => text(`\`${shown}\` ${help}`)))}
${paragraphs(entry.examples.map(({ formula, result }) => `\`${formula}\` gives \`${result}\``))}</section>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Solvent function reference</title><link rel="icon" href="data:,"><style>${STYLE}</style></head>
<body><main><h1>Solvent function reference</h1>
${list(groups.map(({ title, entries }) => `<b>${title}:</b> ${entries.map(link).join(", ")}`))}
<p><a href="#privacy">Privacy</a></p>
<h2>For every function</h2>${list(COMMON_RULES.map(text))}
${groups.map(({ title, entries }) => `<h2>${title}</h2>${entries.map(section).join("\n")}`).join("\n")}
<h2 id="privacy">Privacy</h2>${paragraphs(PRIVACY)}
</main></body></html>
`;
}

/** A figure stands for all that round to it, and a whole number for itself. */
function exampleCell(text) {
  if (text.startsWith('"')) return { value: text.slice(1, -1) };
  const [digits, exponent = 0] = text.toLowerCase().split("e");
  const decimals = digits.split(".")[1]?.length;
  return { value: Number(text), within: 0.5 * 10 ** (decimals ? exponent - decimals : -9) };
}

/** For the pane: the metadata with the defaults and examples that functions.json has no place for. */
function referenceJson({ functions }) {
  const entries = referenceEntries();
  const described = functions.map(({ id, name, description, parameters }) => {
    const entry = entries.find((other) => other.id === id);
    const examples = entry.examples.map(({ formula, result }) => ({
      formula: formula.slice(1),
      cells: result
        .replace(/^\{|\}$/g, "")
        .split(";")
        .map((row) => row.split(",").map(exampleCell)),
    }));
    return {
      name,
      description,
      helpUrl: `help.html#${id}`,
      parameters: parameters.map((p, at) => ({ ...p, default: entry.parameters[at].default })),
      examples,
    };
  });
  return JSON.stringify({ functions: described });
}

module.exports = { MARKDOWN_FILE, referenceHtml, referenceJson, referenceMarkdown };
if (require.main === module) fs.writeFileSync(MARKDOWN_FILE, referenceMarkdown());
