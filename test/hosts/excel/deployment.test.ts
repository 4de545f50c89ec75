import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { addressManifest, addressMetadata } from "../../../src/hosts/excel/deployment";
import { VERSION } from "../../../src/jobs/frame/version";
import { InputError } from "../../../src/models/errors";
import { manifestFaults } from "../../support/manifest-faults";

const root = path.join(__dirname, "../../..");
const source = readFileSync(path.join(root, "manifest.xml"), "utf8");
const icons = readdirSync(path.join(root, "assets")).filter((name) => name.endsWith(".png"));
const files = [
  "taskpane.html",
  "functions.js",
  "functions.json",
  "help.html",
  ...icons.map((name) => `assets/${name}`),
];
const local = "https://localhost:3000";
const url = "https://example.org/r&d/$&/solvent";
const idOf = (manifest: string) => /<Id>(.*)<\/Id>/.exec(manifest)![1];

test("the manifest is sound, has no namespace and carries the add-in's version", () => {
  expect(manifestFaults(source, { url: local, files })).toEqual([]);
  expect(source).toContain(`<Version>${VERSION}.0</Version>`);
  expect(addressManifest(source, { url: local })).toBe(source);
});

test.each([undefined, "CREDIT"])(
  "at another address, with namespace %s, it is still sound",
  (namespace) => {
    const manifest = addressManifest(source, {
      url: `${url}/`,
      namespace: namespace?.toLowerCase(),
    });
    expect(manifestFaults(manifest, { url, files, namespace })).toEqual([]);
  },
);

test("an addressed manifest can be addressed again", () => {
  const deployed = addressManifest(source, { url, namespace: "CREDIT" });
  expect(addressManifest(deployed, { url: local })).toBe(source);
  const other = { url: "https://example.com", namespace: "RISK" };
  expect(addressManifest(deployed, other)).toBe(addressManifest(source, other));
});

test("each namespace has an id of its own, whatever the address", () => {
  const ids = [undefined, "CREDIT", "RISK"].map((namespace) =>
    idOf(addressManifest(source, { url, namespace })),
  );
  expect(new Set(ids).size).toBe(3);
  expect(idOf(addressManifest(source, { url: local, namespace: "credit" }))).toBe(ids[1]);
});

test.each([
  [{ url: "http://example.org" }, "must begin with https://"],
  [{ url: "example.org" }, "must begin with https://"],
  [{ url: "https://example.org/?v=1" }, "a folder alone"],
  [{ url: "https://user:secret@example.org" }, "a folder alone"],
  [{ url, namespace: "" }, "beginning with a letter"],
  [{ url, namespace: 'A"><B' }, "beginning with a letter"],
])("%j is refused", (deployment, message) => {
  expect(() => addressManifest(source, deployment)).toThrow(InputError);
  expect(() => addressManifest(source, deployment)).toThrow(message);
});

test("the functions' help moves with the site, and nothing else changes", () => {
  const entry = { id: "MERTON_PD", name: "MERTON.PD", helpUrl: `${local}/help.html#MERTON_PD` };
  const json = JSON.stringify({ allowErrorForDataTypeAny: true, functions: [entry] });
  expect(JSON.parse(addressMetadata(json, { url }))).toEqual({
    allowErrorForDataTypeAny: true,
    functions: [{ ...entry, helpUrl: `${url}/help.html#MERTON_PD` }],
  });
});

test.each(icons)("%s is a PNG of the size in its name", (name) => {
  const bytes = readFileSync(path.join(root, "assets", name));
  const size = Number(/\d+/.exec(name));
  expect([bytes.toString("latin1", 1, 4), bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual([
    "PNG",
    size,
    size,
  ]);
});

test.each<[string | RegExp, string, string]>([
  [/(<Id>.*)(\s*<Version>.*)/, "$2$1", "OfficeApp must hold"],
  ['<Label resid="Group.Label"', '<Label resid="Nothing"', "Nothing must be once in ShortStrings"],
  [
    '<Label resid="Group.Label"',
    '<Label resid="Button.Tip"',
    "Button.Tip must be once in ShortStrings",
  ],
  [/Group\.Label/g, "L".repeat(33), "longer than 32"],
  ['"Bank risk"', '""', "must have 1 to 125"],
  ["https://localhost:3000/functions.js", "http://localhost:3000/functions.js", "not on the site"],
  ["icon-80.png", "icon-81.png", "not a file of the site"],
  [/<bt:Image size="80".*/, "", "sizes 16, 32 and 80"],
  ['<FunctionFile resid="Taskpane.Url"', '<FunctionFile resid="Help.Url"', "share one resid"],
  ['lifetime="long"', 'lifetime="short"', "long-lived"],
  ['"ShowTaskpane">', '"ShowTaskpane"><TaskpaneId>a</TaskpaneId>', "Action must hold"],
  ["</Metadata>", '</Metadata><Namespace resid="Group.Label" />', "namespace must be left out"],
  ["</AllFormFactors>", "<ExtensionPoint /></AllFormFactors>", "AllFormFactors must hold"],
  [/<Id>.{4}/, "<Id>", "GUID"],
])("the checker catches %s changed to %s", (from, to, fault) => {
  expect(manifestFaults(source.replace(from, to), { url: local, files }).join("\n")).toContain(
    fault,
  );
});
